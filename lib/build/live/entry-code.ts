import { join } from 'node:path';
import { settled } from '../../mdx/modules/loader';
import { skippedOverride } from '../../mdx/modules/skipped-override';
import type { Workbench } from '../../mdx/workbench';
import type { Fault } from '../../site/faults';
import { STANDARD_COMPONENTS } from '../../theme/api/mdx-components';

/** Code that exports the site's own theme components of these names, as `overrides`. */
export function overridesCode(names: readonly string[]): string {
  const imports = names.map((name, at) => `import _override${at} from ${JSON.stringify(`@theme/${name}`)};`);
  return `${imports.join('\n')}\nexport const overrides = {${names.map((name, at) => `${JSON.stringify(name)}: _override${at}`).join(', ')}};\n`;
}

/** Client modules run in browsers only, so they are loaded on demand. */
export function clientModulesCode(paths: readonly string[]): string {
  return `export const clientModules = () => Promise.all([${paths.map((path) => `import(${JSON.stringify(path)})`).join(', ')}]);\n`;
}

/** The overrides that load. One that needs a part of Docusaurus which Carrel lacks is reported and skipped. */
export async function loadableOverrides(
  names: readonly string[],
  bench: Workbench,
  faults: Fault[],
): Promise<string[]> {
  const { folder } = bench.setup;
  const loadable: string[] = [];
  for (const name of names) {
    try {
      await settled(() => bench.loader.require(`@theme/${name}`, join(folder, 'index.js')));
      loadable.push(name);
    } catch (error) {
      faults.push(skippedOverride(name, error, bench.setup));
    }
  }
  return loadable;
}

/**
 * Tells whether a live block may use one of the site's global MDX components. They are one module, with all that it
 * imports, so a block that uses none is not sent them.
 */
export function globalComponentsTest(overrides: readonly string[], bench: Workbench): (code: string) => boolean {
  if (!overrides.includes('MDXComponents')) return () => false;
  const loaded = bench.loader.require('@theme/MDXComponents', join(bench.setup.folder, 'index.js')) as {
    default?: object;
  };
  const own = Object.entries(loaded.default ?? {}).filter(
    ([name, component]) => component !== Reflect.get(STANDARD_COMPONENTS, name),
  );
  const uses = own.map(([name]) => (/^[a-z]/.test(name) ? `_components\\.${name}` : name).replaceAll('$', '\\$'));
  const pattern = new RegExp([...uses.map((use) => `${use}\\b`), '\\.mdx?["\']'].join('|'));
  return (code) => pattern.test(code.replace(/^.*/, ''));
}
