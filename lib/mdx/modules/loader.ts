import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { compileFunction } from 'node:vm';
import { build, type Plugin, transform } from 'esbuild';
import { lineOf } from '../../site/faults';
import { isFile, posixRelative } from '../../site/files';
import { readText } from '../../site/read-text';
import { ContentFault } from '../content-fault';
import { faultInModule } from './esbuild-fault';
import { type Resolved, type ResolveOptions, resolveImport, unresolvedRemedy } from './resolve';
import type { ModuleSource } from './source';
import { IS_STYLESHEET } from './styles';

export interface LoaderOptions extends ResolveOptions {
  hostModule(name: string): unknown;
  /** Markdown compiles differently for each language and content folder, and this tells those apart. */
  variantOf(path: string): string;
  sourceOf(path: string, as?: 'text' | 'url'): Promise<ModuleSource>;
  /** Told of every module that running code reaches, whether or not it was loaded before. */
  onUse(source: ModuleSource): void;
}

interface Loaded {
  source: ModuleSource;
  run: (...args: unknown[]) => void;
  module?: { exports: unknown };
  children: Set<Loaded>;
}

/** Thrown through running code that requires a module which is still to be compiled. */
export class Pending {
  readonly done: Promise<unknown>;

  constructor(done: Promise<unknown>) {
    this.done = done;
  }
}

/** Runs code until it no longer stops for a module. `require` cannot wait, and remark plugins need to. */
export async function settled<T>(attempt: () => T): Promise<T> {
  for (;;) {
    try {
      return attempt();
    } catch (thrown) {
      if (!(thrown instanceof Pending)) throw thrown;
      await thrown.done;
    }
  }
}

const PACKAGE_LOADERS = { '.js': 'jsx', '.svg': 'dataurl', '.png': 'dataurl' } as const;

/** Runs a site's modules during the build. */
export class Loader {
  readonly #options: LoaderOptions;
  readonly #loaded = new Map<string, Loaded | ContentFault>();

  constructor(options: LoaderOptions) {
    this.#options = options;
  }

  /** Compiles code that has no file of its own, and gives the function that runs it. */
  async prepare(source: ModuleSource): Promise<() => Record<string, unknown>> {
    const loaded = await this.#compile(source);
    return () => this.#exportsOf(loaded) as Record<string, unknown>;
  }

  require(specifier: string, importer: string, parent?: Loaded): unknown {
    const resolved = resolveImport(specifier, importer, this.#options);
    if (!resolved) throw this.#unresolved(specifier, importer);
    if (resolved.kind === 'host') return this.#options.hostModule(resolved.name);

    const key =
      resolved.kind === 'file'
        ? `${resolved.path} ${resolved.as} ${this.#options.variantOf(resolved.path)}`
        : resolved.specifier;
    const loaded = this.#loaded.get(key);
    if (!loaded) throw new Pending(this.#load(resolved, importer).then((result) => this.#loaded.set(key, result)));
    if (loaded instanceof ContentFault) throw loaded;
    parent?.children.add(loaded);
    this.#announce(loaded, new Set());
    return this.#exportsOf(loaded);
  }

  #unresolved(specifier: string, importer: string): ContentFault {
    const at = {
      file: posixRelative(this.#options.siteFolder, importer),
      line: isFile(importer) ? lineOf(readText(importer), specifier) : undefined,
    };
    return new ContentFault(`The import "${specifier}" cannot be resolved`, unresolvedRemedy(specifier), at);
  }

  #announce(loaded: Loaded, seen: Set<Loaded>): void {
    if (seen.has(loaded)) return;
    seen.add(loaded);
    for (const child of loaded.children) this.#announce(child, seen);
    this.#options.onUse(loaded.source);
  }

  #exportsOf(loaded: Loaded): unknown {
    if (loaded.module) return loaded.module.exports;
    const module = { exports: {} };
    const { path, isPackage } = loaded.source;
    const require = (specifier: string): unknown =>
      isPackage && !isLoadedApart(specifier, this.#options)
        ? createRequire(path)(specifier)
        : this.require(specifier, path, loaded);
    loaded.module = module;
    try {
      loaded.run(module, module.exports, require, dirname(path));
    } catch (error) {
      loaded.module = undefined;
      throw error;
    }
    return module.exports;
  }

  async #load(resolved: Exclude<Resolved, { kind: 'host' }>, importer: string): Promise<Loaded | ContentFault> {
    try {
      return await this.#compile(
        resolved.kind === 'file'
          ? await this.#options.sourceOf(resolved.path, resolved.as)
          : await this.#bundle(resolved),
      );
    } catch (error) {
      if (resolved.kind === 'file') return faultInModule(error, resolved.path, this.#options.siteFolder);
      return String(error).includes(`resolve "${resolved.specifier}"`)
        ? this.#unresolved(resolved.specifier, importer)
        : faultInModule(error, importer, this.#options.siteFolder);
    }
  }

  async #compile(source: ModuleSource): Promise<Loaded> {
    const options = {
      loader: source.loader,
      format: 'cjs',
      jsx: 'automatic',
      supported: { 'dynamic-import': false },
      logLevel: 'silent',
    } as const;
    const code = source.isPackage ? source.code : (await transform(source.code, options)).code;
    const run = compileFunction(code, ['module', 'exports', 'require', '__dirname'], {
      filename: source.path,
    }) as Loaded['run'];
    return { source, run, children: new Set() };
  }

  async #bundle({ specifier, from }: { specifier: string; from: string }): Promise<ModuleSource> {
    const hostIsExternal: Plugin = {
      name: 'host',
      setup: (bundler) =>
        bundler.onResolve({ filter: /^[^.]|\.s?css$/ }, ({ path, resolveDir }) => {
          if (!isLoadedApart(path, this.#options)) return undefined;
          return { external: true, path: path.startsWith('.') ? join(resolveDir, path) : path };
        }),
    };
    const { outputFiles } = await build({
      stdin: { contents: `module.exports = require(${JSON.stringify(specifier)});`, resolveDir: from },
      bundle: true,
      write: false,
      platform: 'node',
      mainFields: ['module', 'main'],
      nodePaths: packageFolders(this.#options.siteFolder),
      loader: PACKAGE_LOADERS,
      jsx: 'automatic',
      logLevel: 'silent',
      plugins: [hostIsExternal],
    });
    return {
      path: `${from}/${specifier.replaceAll('/', '-')}.js`,
      code: outputFiles[0]?.text ?? '',
      loader: 'js',
      inputs: [],
      isPackage: true,
    };
  }
}

/** What a package takes from the site or from Carrel, and its stylesheets, which the page has to link. */
function isLoadedApart(specifier: string, options: ResolveOptions): boolean {
  return /^@(theme|site)\b/.test(specifier) || IS_STYLESHEET.test(specifier) || options.hasHostModule(specifier);
}

/** Where packages are looked for after the importer's own folders: sites count on a few that Docusaurus brings. */
export function packageFolders(siteFolder: string): string[] {
  return [`${siteFolder}/node_modules`, ...(createRequire(import.meta.url).resolve.paths('clsx') ?? [])];
}
