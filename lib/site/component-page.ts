import { join } from 'node:path';
import type { Target } from '../access/policy';
import type { EditionContext } from './context';
import { isRecord } from './data-file';
import type { Page, Props } from './model';
import { isPattern } from './route-pattern';
import type { LoadedPage } from './source';
import { withSlashStyle } from './urls';

/** One component of a route. A nested route has its parents' around its own. */
export interface Layer {
  component: string;
  props?: Props;
  /** Paths of modules, in any nesting of lists and objects, that become props. */
  modules?: Props;
}

interface ComponentRoute {
  target: Target;
  source: string;
  route: NonNullable<Page['route']>;
  layers: Layer[];
}

function mdxFor(layers: Layer[]): string {
  const imports: string[] = [];
  const imported = (path: string): string => {
    const name = `Module${imports.length}`;
    imports.push(`import ${name} from ${JSON.stringify(path)};`);
    return name;
  };
  const expressionOf = (modules: unknown): string => {
    if (Array.isArray(modules)) return `[${modules.map(expressionOf).join(', ')}]`;
    if (!isRecord(modules)) return imported(String(modules));
    if (modules.__import) return imported(String(modules.path));
    return `{${Object.entries(modules)
      .map(([key, inner]) => `${JSON.stringify(key)}: ${expressionOf(inner)}`)
      .join(', ')}}`;
  };
  const element = layers.reduceRight((inner, { component, props = {}, modules = {} }) => {
    const name = imported(component);
    return `<${name} {...${JSON.stringify(props)}} {...${expressionOf(modules)}} {...useRouteProps(${inner || 'null'})} />`;
  }, '');
  return `import {useRouteProps} from 'carrel/route';\n${imports.join('\n')}\n\n${element}\n`;
}

/** A React component as a page: a few lines of MDX show it, so that it is compiled and guarded like any other. */
export function componentPage({ target, source, route, layers }: ComponentRoute, site: EditionContext): LoadedPage {
  const url = isPattern(route) ? route.path : withSlashStyle(route.path, site);
  return {
    draft: false,
    page: { ...target, source, locale: site.locale, url, title: '', description: '', frontMatter: {}, tags: [], route },
    source: { path: join(site.folder, source), content: mdxFor(layers), lineOffset: 0, roots: [], generated: true },
  };
}
