import { type LoaderUse, type ModuleRule, type PathCondition, ruleApplies } from '../../model/bundler-settings';
import type { Props } from '../../model/site';
import { isRecord } from '../../util/is-record';

/** Loaders whose work Carrel's own bundler does anyway. */
const BUILT_IN_LOADER =
  /(^|[/\\])((babel|swc|esbuild|ts|css|style|sass|postcss|source-map|mdx|resolve-url)-loader|mini-css-extract-plugin|@svgr|builtin:|carrel-built-in)/;
const TYPE_OF_LOADER: [RegExp, string][] = [
  [/raw-loader/, 'asset/source'],
  [/(file|url)-loader/, 'asset/resource'],
  [/(null|ignore)-loader/, 'empty'],
];

function toConditions(written: unknown): PathCondition[] | undefined {
  if (written === undefined) return undefined;
  return [written].flat().map((one) => {
    if (typeof one === 'string') return one;
    if (one instanceof RegExp) return { source: one.source, flags: one.flags.replace(/[gy]/g, '') };
    throw new Error('a rule whose condition is not a path or regular expression');
  });
}

function toLoaders({ use, loader, options }: Props): LoaderUse[] {
  return [use ?? (loader ? { loader, options } : [])]
    .flat(2)
    .filter(Boolean)
    .map((one): LoaderUse => {
      if (typeof one === 'string') return { loader: one };
      if (!isRecord(one) || typeof one.loader !== 'string') throw new Error('a rule whose "use" is a function');
      return { loader: one.loader, options: one.options };
    })
    .filter((one) => !BUILT_IN_LOADER.test(one.loader));
}

/** Turns one of webpack's rules into plain data. It throws, with a phrase that names the rule, if Carrel cannot follow it. */
export function toModuleRules(written: unknown, outer: Partial<ModuleRule> = {}): ModuleRule[] {
  if (!isRecord(written)) return [];
  const conditions = { ...outer };
  for (const key of ['test', 'include', 'exclude', 'resourceQuery'] as const)
    conditions[key] = toConditions(written[key]) ?? outer[key];
  const nested = [written.oneOf ?? [], written.rules ?? []].flat().flatMap((inner) => toModuleRules(inner, conditions));

  const all = toLoaders(written);
  const typeOf = ({ loader }: LoaderUse) => TYPE_OF_LOADER.find(([pattern]) => pattern.test(loader))?.[1];
  const loaders = all.filter((one) => !typeOf(one));
  const type = all.map(typeOf).find(Boolean) ?? (typeof written.type === 'string' ? written.type : undefined);
  if (loaders.length === 0 && (!type || /^(javascript|css|webassembly)/.test(type))) return nested;

  const rule: ModuleRule = { ...conditions, type, loaders };
  const byEnding = { test: rule.test, resourceQuery: rule.resourceQuery, loaders };
  if (loaders.length > 0 && ['/a.md', '/a.mdx', '/a.css'].some((path) => rule.test && ruleApplies(byEnding, path)))
    throw new Error(`the loader "${loaders[0]?.loader.replace(/^.*node_modules./, '')}" for pages or stylesheets`);
  if (JSON.stringify(loaders, (_, value) => (typeof value === 'function' ? '\0' : value)).includes('\\u0000'))
    throw new Error(`the loader "${loaders[0]?.loader}", whose options hold a function`);
  return [rule, ...nested];
}
