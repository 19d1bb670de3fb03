import { dirname, join } from 'node:path';
import type { OnLoadResult, OnResolveArgs, OnResolveResult, Plugin } from 'esbuild';
import { ContentFault } from '../../mdx/content-fault';
import { IS_MARKDOWN, IS_SCRIPT } from '../../mdx/modules/data-modules';
import { faultInModule } from '../../mdx/modules/esbuild-fault';
import { resolveImport, unresolvedRemedy } from '../../mdx/modules/resolve';
import type { ModuleSource } from '../../mdx/modules/source';
import { holdsRestricted } from '../../mdx/render/holes';
import type { Scope, Workbench } from '../../mdx/workbench';
import type { Spot } from '../../site/faults';
import { posixRelative } from '../../site/files';
import type { LiveEntry } from '../live-bundle';

interface Importer {
  path: string;
  scope?: Scope;
  as?: 'text' | 'url';
}

const PAGE = 'carrel-page:';
const HOST = 'carrel-host:';

export const entryPoint = (name: string): string => PAGE + name;

function restrictedInBrowser(at?: Spot): ContentFault {
  return new ContentFault(
    'This file has a <Restricted> block, and is imported by code that runs in the browser',
    'Move the block into the page itself.',
    at,
  );
}

/**
 * Resolves and loads a site's modules as the build did when it ran them. React and Carrel's own modules are not
 * bundled: the app hands them over when it loads the code, so that both use the same ones.
 */
export function sitePlugin(
  entries: Map<string, LiveEntry>,
  bench: Workbench,
  sources: Map<string, Promise<ModuleSource>>,
): Plugin {
  const { siteFolder } = bench.resolving;

  function resolve({
    path: specifier,
    pluginData,
    importer,
    namespace,
    resolveDir,
  }: OnResolveArgs): OnResolveResult | undefined {
    if (specifier.startsWith(PAGE)) return { path: specifier.slice(PAGE.length), namespace: 'page' };
    if (specifier.startsWith(HOST)) return { path: specifier.slice(HOST.length), namespace: 'host' };
    const from: Importer = pluginData ?? { path: importer || join(resolveDir, 'index.js') };
    // A package finds its own scripts by its own rules, such as its `browser` field.
    if (!pluginData && specifier.startsWith('.') && !/\.(s?css|svg|png|jpe?g|gif|woff2?|mdx?)$/.test(specifier))
      return undefined;

    const resolved = resolveImport(specifier, from.path, bench.resolving);
    if (!resolved)
      return {
        errors: [
          {
            text: specifier,
            detail: new ContentFault(`The import "${specifier}" cannot be resolved`, unresolvedRemedy(specifier), {
              file: posixRelative(siteFolder, from.path),
            }),
          },
        ],
      };
    if (resolved.kind === 'package') return undefined;
    if (resolved.kind === 'host' && resolved.name === '@theme/Restricted' && namespace !== 'page')
      return {
        errors: [{ text: specifier, detail: restrictedInBrowser({ file: posixRelative(siteFolder, from.path) }) }],
      };
    if (resolved.kind === 'host') return { path: resolved.name, namespace: 'facade' };
    const scope = IS_MARKDOWN.test(resolved.path) ? from.scope : undefined;
    const variant = [resolved.as, scope?.locale, scope?.owner?.id].filter(Boolean).join('-');
    return {
      path: resolved.path,
      suffix: variant ? `?${variant}` : undefined,
      pluginData: { path: resolved.path, scope, as: resolved.as },
    };
  }

  async function load(file: Importer, key: string): Promise<OnLoadResult> {
    try {
      const pending = sources.get(key) ?? bench.sourceOf(file.path, file.as, file.scope);
      sources.set(key, pending);
      const { code, loader } = await pending;
      if ((IS_MARKDOWN.test(file.path) || (IS_SCRIPT.test(file.path) && !file.as)) && holdsRestricted(code)) {
        throw restrictedInBrowser();
      }
      return {
        contents: code,
        loader,
        resolveDir: dirname(file.path),
        pluginData: { path: file.path, scope: file.scope },
      };
    } catch (error) {
      return { errors: [{ text: file.path, detail: faultInModule(error, file.path, siteFolder) }] };
    }
  }

  return {
    name: 'site',
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, resolve);
      bundler.onLoad({ filter: /./, namespace: 'host' }, ({ path }) => ({
        contents: `module.exports = globalThis.carrelHost(${JSON.stringify(path)});`,
      }));
      bundler.onLoad({ filter: /./, namespace: 'facade' }, ({ path }) => {
        const host = JSON.stringify(HOST + path);
        return { contents: `export * from ${host}; export { default } from ${host};` };
      });
      bundler.onLoad({ filter: /./, namespace: 'page' }, ({ path: name }) => {
        const { code = '', path = '', scope } = entries.get(name) ?? {};
        return { contents: code, resolveDir: dirname(path), pluginData: { path, scope } };
      });
      bundler.onLoad({ filter: /./, namespace: 'file' }, ({ path, suffix, pluginData }) => {
        const isPackageCode =
          !pluginData && (IS_SCRIPT.test(path) || path.endsWith('.json')) && path.includes('node_modules');
        return isPackageCode ? undefined : load(pluginData ?? { path }, path + suffix);
      });
    },
  };
}
