import { resolve } from 'node:path';
import {
  type BuildFailure,
  type BuildOptions,
  build,
  type Message,
  type Metafile,
  type OutputFile,
  type Plugin,
} from 'esbuild';
import { definitionsFor } from '../../mdx/modules/definitions';
import { packageFolders } from '../../mdx/modules/loader';
import type { BundlerSettings, BundlerTarget } from '../../model/bundler-settings';
import { ContentError } from '../../model/content-error';
import type { Diagnostic } from '../../model/diagnostics';
import { posixRelative } from '../../site/files';
import { entryPoint, type Patches, providedModules } from './plugin';

const NODE_REQUIRE_BANNER =
  "import{createRequire as __carrelRequire}from'node:module';const require=__carrelRequire(import.meta.url??'file:///');";
/** What webpack fills in by itself. */
const WEBPACK_GLOBALS = {
  'process.env.NODE_ENV': '"production"',
  'module.hot': 'undefined',
  __dirname: '"/"',
  __filename: '"/index.js"',
};
const MAX_ATTEMPTS = 4;

export interface Built {
  metafile: Metafile;
  outputFiles: OutputFile[];
}

interface Run {
  folder: string;
  target: BundlerTarget;
  entries: string[];
  settings: BundlerSettings;
  plugins: Plugin[];
  /** Shared with the plugins, which apply them on the next attempt. */
  patches: Patches;
  more?: Pick<BuildOptions, 'nodePaths' | 'define' | 'tsconfigRaw'>;
}

function optionsFor({ folder, target, entries, settings, plugins, more = {} }: Run) {
  const define = { ...WEBPACK_GLOBALS, ...more.define, ...definitionsFor(settings) };
  const ofTarget: BuildOptions =
    target === 'browser'
      ? { target: 'es2022', define: { global: 'globalThis', 'process.env': '{}', ...define } }
      : {
          platform: 'node',
          mainFields: ['module', 'main'],
          outExtension: { '.js': '.mjs' },
          banner: { js: NODE_REQUIRE_BANNER },
          define,
        };
  return {
    ...ofTarget,
    entryPoints: entries.map((name) => ({ in: entryPoint(name), out: name })),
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
    charset: 'utf8',
    jsx: 'automatic',
    loader: { '.js': 'jsx' },
    legalComments: 'none',
    logLevel: 'silent',
    tsconfigRaw: more.tsconfigRaw,
    nodePaths: [...(more.nodePaths ?? []), ...settings.modules, ...packageFolders(folder)],
    inject: providedModules(settings, target),
    plugins,
  } satisfies BuildOptions;
}

function locationOf({ location }: Message, folder: string): Pick<Diagnostic, 'file' | 'line'> {
  return { file: posixRelative(folder, resolve(folder, location?.file ?? '')), line: location?.line };
}

function toDiagnostic(message: Message, folder: string): Diagnostic {
  const { text, detail } = message;
  const at = locationOf(message, folder);
  if (detail instanceof ContentError)
    return { level: 'error', ...at, ...detail.at, cause: detail.message, remedy: detail.remedy };
  return {
    level: 'error',
    ...at,
    cause: `This cannot be bundled for the browser: ${text}`,
    remedy: 'Install the package, or fix the import.',
  };
}

/** webpack goes on past a missing export, and a package's missing import should cost only what needs it. */
function patch(message: Message, { folder, patches }: Run): boolean {
  const at = locationOf(message, folder);
  const [, target, name] =
    /^No matching export in "(?:[\w-]+:)?(.+?)(?:\?.*)?" for import "(.+)"$/.exec(message.text) ?? [];
  if (target && name) {
    const path = resolve(folder, target);
    patches.exports.set(path, new Set([...(patches.exports.get(path) ?? []), name]));
    const cause = `"${name}" is imported from ${posixRelative(folder, path).replace(/^.*node_modules\//, '')}, which has no such export`;
    if (!at.file.includes('node_modules'))
      patches.warnings.push({
        level: 'warning',
        ...at,
        cause,
        remedy: 'Fix the import. A part that uses it is left out.',
      });
    return true;
  }
  const missing = /^Could not resolve "(.+?)"/.exec(message.text)?.[1];
  if (!missing || !/node_modules|^provide:/.test(at.file)) return false;
  patches.modules.add(missing);
  const owner = /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(at.file)?.[1] ?? 'ProvidePlugin';
  const cause = `The package "${owner}" imports "${missing}", which cannot be found, and is given an empty module`;
  patches.warnings.push({ level: 'warning', file: 'package.json', cause, remedy: 'Install it, if a page needs it.' });
  return true;
}

export async function runEsbuild(run: Run): Promise<Built | Diagnostic[]> {
  for (let attempt = 1; ; attempt += 1) {
    try {
      return await build(optionsFor(run));
    } catch (error) {
      const { errors } = error as Partial<BuildFailure>;
      if (!errors) throw error;
      const fatal = attempt < MAX_ATTEMPTS ? errors.filter((message) => !patch(message, run)) : errors;
      if (fatal.length > 0) return fatal.map((message) => toDiagnostic(message, run.folder));
    }
  }
}
