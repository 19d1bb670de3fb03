import { readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { type BuildFailure, type BuildOptions, build, type Metafile } from 'esbuild';
import { ContentFault } from '../../mdx/content-fault';
import type { CompileSetup } from '../../mdx/job';
import { IS_SCRIPT } from '../../mdx/modules/data-modules';
import { packageFolders } from '../../mdx/modules/loader';
import type { ModuleSource } from '../../mdx/modules/source';
import { stylesheetPath } from '../../mdx/page-usage';
import { urlsIn } from '../../mdx/render/facts';
import { Workbench } from '../../mdx/workbench';
import type { Fault } from '../../site/faults';
import { posixRelative } from '../../site/files';
import type { Site } from '../../site/load-site';
import { encodePath, hasProtocol, routeKeyOfHref, withBaseUrl } from '../../site/urls';
import type { Need } from '../../store/manifest';
import { isServerRenderer } from '../../theme/api/host-modules';
import { CONTENT_OVERRIDES } from '../../theme/api/overrides';
import { stampsOf } from '../cache';
import type { LiveBundle, LiveEntry, LiveRequest } from '../live-bundle';
import { writeBlob, writeWhole } from '../store-writer';
import { clientModulesCode, globalComponentsTest, loadableOverrides, overridesCode } from './entry-code';
import { entryPoint, sitePlugin } from './plugin';

const NEEDS: Record<Need, RegExp> = {
  docs: /\b(useDocById|useDocQuery|useDocsVersion|useDocsSidebar|useSidebarBreadcrumbs|useCurrentSidebar\w+|DocCardList)\b/,
  instances:
    /\b(use(All)?DocsData|useVersions|useLatestVersion|useActive(Version|Plugin|DocContext)\w*|useDocVersionSuggestions|useDocsVersionCandidates)\b/,
  globalData: /\b(useGlobalData|globalData)\b/,
  customFields: /\bcustomFields\b/,
};

const NODE_REQUIRE =
  "import{createRequire as __carrelRequire}from'node:module';const require=__carrelRequire(import.meta.url??'file:///');";

function reachable(
  graph: Record<string, { imports: { path: string; external?: boolean }[] }>,
  start: string,
): Set<string> {
  const found = new Set([start]);
  for (const path of found) for (const next of graph[path]?.imports ?? []) if (!next.external) found.add(next.path);
  return found;
}

function outputOf({ outputs }: Metafile, name: string): string {
  return Object.keys(outputs).find((path) => outputs[path]?.entryPoint === `page:${name}`) ?? '';
}

/** A component's code goes to every reader of every page that uses it, and so does the text or data that it imports. */
function dataInComponents({ inputs }: Metafile): Fault[] {
  const components = Object.entries(inputs).filter(([file]) => IS_SCRIPT.test(file) && !/node_modules|:/.test(file));
  return components.flatMap(([file, { imports }]) =>
    imports
      .filter(({ path }) => /\.(mdx?|json|ya?ml)(\?|$)|\?text/i.test(path) && !path.includes('node_modules'))
      .map(
        ({ path }): Fault => ({
          level: 'warning',
          file,
          cause: `This component is sent to browsers, and with it all of ${path.replace(/\?.*/, '')}`,
          remedy: 'If that is not for every reader, import it in the restricted page and pass it as a prop.',
        }),
      ),
  );
}

function faultsOf(error: unknown, folder: string): Fault[] {
  const { errors } = error as Partial<BuildFailure>;
  if (!errors) throw error;
  return errors.map(({ text, detail, location }) => {
    const at = { file: posixRelative(folder, resolve(folder, location?.file ?? '')), line: location?.line };
    if (detail instanceof ContentFault)
      return { level: 'error', ...at, ...detail.at, cause: detail.message, remedy: detail.remedy };
    return {
      level: 'error',
      ...at,
      cause: `This cannot be bundled for the browser: ${text}`,
      remedy: 'Install the package, or mend the import.',
    };
  });
}

/** Bundles all live code at once, so that a module which two pages share is one module, in a file of its own. */
export async function bundle(
  request: LiveRequest,
  site: Site,
  setup: CompileSetup,
  store: string,
): Promise<Partial<LiveBundle>> {
  const { folder, settings } = site;
  const bench = new Workbench(setup, site.config);
  const faults: Fault[] = [];
  const overrides = await loadableOverrides(request.overrides, bench, faults);
  const inPages = await loadableOverrides(
    CONTENT_OVERRIDES.filter((name) => setup.themeFiles[name]),
    bench,
    faults,
  );
  const usesGlobals = globalComponentsTest(inPages, bench);
  const entries = new Map(
    request.entries.map((entry): [string, LiveEntry] => {
      const needed = inPages.filter((name) => name !== 'MDXComponents' || usesGlobals(entry.code));
      return [entry.name, { ...entry, code: entry.code + overridesCode(needed) }];
    }),
  );
  if (overrides.length + request.clientModules.length > 0) {
    const code = overridesCode(overrides) + clientModulesCode(request.clientModules);
    entries.set('theme', {
      name: 'theme',
      code,
      path: join(folder, 'index.js'),
      scope: { roots: [], locale: site.config.i18n.defaultLocale },
    });
  }
  if (entries.size === 0) return { faults };

  const loading = new Map<string, Promise<ModuleSource>>();
  const options = {
    entryPoints: [...entries.keys()].map((name) => ({ in: entryPoint(name), out: name })),
    absWorkingDir: folder,
    outdir: 'out',
    entryNames: '[name]-[hash]',
    chunkNames: 'shared-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    write: false,
    metafile: true,
    minify: true,
    jsx: 'automatic',
    loader: { '.js': 'jsx' },
    legalComments: 'none',
    logLevel: 'silent',
    nodePaths: packageFolders(folder),
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: [sitePlugin(entries, bench, loading)],
  } satisfies BuildOptions;

  let built: Awaited<ReturnType<typeof build<typeof options>>>[];
  try {
    built = [
      await build({
        ...options,
        target: 'es2022',
        define: { ...options.define, global: 'globalThis', 'process.env': '{}' },
      }),
      await build({
        ...options,
        platform: 'node',
        mainFields: ['module', 'main'],
        outExtension: { '.js': '.mjs' },
        banner: { js: NODE_REQUIRE },
      }),
    ];
  } catch (error) {
    return { faults: [...faults, ...faultsOf(error, folder)] };
  }
  const [browser, server] = built;
  if (!browser || !server) return { faults };

  const files: LiveBundle['files'] = {};
  const keep = (url: string, content: string | Uint8Array): string => {
    files[url] ??= { blob: writeBlob(store, content), size: Buffer.byteLength(content) };
    return url;
  };
  const scriptUrl = (path: string): string => `${settings.baseUrl}api/files/code/${basename(path)}`;
  for (const { path, contents } of browser.outputFiles) keep(scriptUrl(path), contents);
  for (const { path, contents } of server.outputFiles) writeWhole(join(store, 'code', basename(path)), contents);

  const sources = new Map(
    await Promise.all([...loading].map(async ([key, source]) => [posixRelative(folder, key), await source] as const)),
  );
  const messageIds = [...new Set(site.editions.flatMap(({ messages }) => Object.keys(messages)))];
  const modules: LiveBundle['modules'] = {};
  const reaches: LiveBundle['reaches'] = {};
  for (const { name, code } of entries.values()) {
    const main = outputOf(browser.metafile, name);
    const inputs = [...reachable(browser.metafile.inputs, `page:${name}`)];
    const used = inputs.flatMap((input) => sources.get(input) ?? []);
    const text = [code, ...used.map((source) => source.code)].join('\n');
    const stylesheets = used
      .filter(({ style }) => style?.css)
      .map((source) => keep(stylesheetPath(settings.baseUrl, source), source.style?.css ?? ''));
    const named = [...urlsIn(text), ...used.flatMap(({ style }) => style?.urls ?? [])]
      .filter((url) => !hasProtocol(url) && !url.startsWith('.'))
      .map((url) => {
        const asset = bench.assets.pathOf(url);
        return asset
          ? keep(routeKeyOfHref(url), readFileSync(asset))
          : routeKeyOfHref(withBaseUrl(url, settings.baseUrl));
      });
    reaches[name] = [
      ...new Set([...[...reachable(browser.metafile.outputs, main)].map(scriptUrl), ...stylesheets, ...named]),
    ];
    modules[name] = {
      url: scriptUrl(main),
      serverFile: basename(outputOf(server.metafile, name)),
      rendersHtml: inputs.some((input) => isServerRenderer(input.replace('host:', ''))) || undefined,
      stylesheets: stylesheets.map(encodePath),
      needs: (Object.keys(NEEDS) as Need[]).filter((need) => NEEDS[need].test(text)),
      messageIds: messageIds.filter(
        (id) => text.includes(id) || /^(theme\.(admonition|CodeBlock)|carrel\.headingLink)/.test(id),
      ),
    };
  }
  const cautions = dataInComponents(browser.metafile);
  const stamps = stampsOf([...sources.values()].flatMap(({ inputs }) => inputs));
  return {
    modules,
    files,
    reaches,
    overrides,
    faults,
    cautions,
    stamps,
    serverFiles: server.outputFiles.map(({ path }) => basename(path)),
  };
}
