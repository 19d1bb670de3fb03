import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { folderPlace, pagePlace } from '../access/place';
import { shortHash } from '../hash';
import { componentPage, type Layer } from '../site/component-page';
import type { EditionContext } from '../site/context';
import { isFile } from '../site/files';
import type { Props } from '../site/model';
import { joinPaths, routeKey } from '../site/urls';
import type { Actions, PluginRoute, Started } from './contract';
import type { PluginOutput } from './output';

/** A route's context is given as modules, of which only data can be known on the server. */
function contextData(context: Props = {}): Props {
  const isDataFile = (value: unknown): value is string =>
    typeof value === 'string' && value.endsWith('.json') && isAbsolute(value);
  return Object.fromEntries(
    Object.entries(context).map(([key, value]) => [
      key,
      isDataFile(value) ? JSON.parse(readFileSync(value, 'utf8')) : value,
    ]),
  );
}

/** What a plugin may do once its content is loaded. Each route becomes a page at `plugin/NAME/ROUTE`. */
export function actionsFor(
  { plugin: { name }, id }: Started,
  output: PluginOutput,
  site: EditionContext,
  scratch: string,
): Actions {
  function add(route: PluginRoute, parents: Layer[], inherited: Props): void {
    if (typeof route.path !== 'string' || typeof route.component !== 'string')
      throw new Error('"addRoute" needs a "path" and a "component"');
    const layers = [...parents, { component: route.component, props: route.props, modules: route.modules }];
    const data = { ...inherited, ...contextData(route.context) };
    for (const child of route.routes ?? []) add(child, layers, data);
    if (route.routes?.length) return;

    const path = joinPaths(route.path);
    const fromBase = routeKey(`${path}/`.startsWith(site.baseUrl) ? joinPaths(path.slice(site.baseUrl.length)) : path);
    const source = `plugin/${name}${fromBase === '/' ? '/index' : fromBase}`;
    // A plugin that ignores the base URL still gets its page under it, in each language.
    const pattern = {
      path: joinPaths(site.baseUrl, fromBase),
      exact: route.exact,
      context: { plugin: { name, id }, data },
    };
    output.pages.push(componentPage({ target: { place: pagePlace(source) }, source, route: pattern, layers }, site));
  }

  return {
    addRoute: (route) => add(route, [], {}),
    setGlobalData(data) {
      output.globalData = [
        ...output.globalData.filter((other) => other.name !== name || other.id !== id),
        { name, id, data, place: folderPlace(`plugin/${name}`) },
      ];
    },
    async createData(fileName, data) {
      const text = typeof data === 'string' ? data : JSON.stringify(data);
      const path = join(scratch, 'data', shortHash(text), basename(fileName));
      mkdirSync(dirname(path), { recursive: true });
      if (!isFile(path)) writeFileSync(path, text);
      return path;
    },
  };
}
