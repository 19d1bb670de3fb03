import { isUtf8 } from 'node:buffer';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { createJiti, type Jiti } from 'jiti';
import { isRecord } from '../../util/is-record';
import { storeFolder } from '../../util/paths';
import { readText } from '../read-text';
import { docusaurusPackageFolders } from './find-package';
import { npm2yarn } from './npm2yarn';

const DOCUSAURUS_REQUIRE_RESOLVE = /require\.resolve\(\s*(['"]@docusaurus\/[\w-]+['"])\s*,?\s*\)/g;
const RELATIVE_IMPORT = /(?<=\b(?:from|import\(?|require\() ?)(['"])(\.\.?\/[^'"\n]+)\1/g;
const STUBBED_PACKAGES = /^(@docusaurus\/|prism-react-renderer($|\/))/;

/** A stub for a package that only Docusaurus needs, so that a config that imports it still loads. */
function createStubModule(name: string): object {
  const inert: object = new Proxy(
    Object.assign(() => undefined, { standsFor: name }),
    {
      get: (target, key) =>
        key in target || key === 'then' || typeof key === 'symbol' ? Reflect.get(target, key) : inert,
    },
  );
  return inert;
}

function missingPackageName(error: unknown): string | undefined {
  return error instanceof Error ? /Cannot find (?:module|package) '([^']+)'/.exec(error.message)?.[1] : undefined;
}

/** Whether a module is not plain UTF-8. Node and jiti read every module as UTF-8, and would garble it. */
function needsDecoding(path: string): boolean {
  if (!/\.(json|[cm]?[jt]sx?)$/.test(path)) return false;
  const bytes = readFileSync(path);
  return bytes.includes(0) || !isUtf8(bytes);
}

/**
 * Adds the packages that were compiled from ES modules to CommonJS. Node's `import` would give all of such a package's
 * exports as its default, so they are loaded with `require`.
 */
function withCompiledPackages(modules: Record<string, unknown>, folder: string): Record<string, unknown> {
  const siteRequire = createRequire(join(folder, 'index.js'));
  const isCompiled = (name: string | symbol): boolean => {
    try {
      const text = typeof name === 'string' && /^[@\w]/.test(name) && readFileSync(siteRequire.resolve(name), 'utf8');
      return (
        text !== false && /exports\.__esModule\s*=|["']__esModule["']/.test(text) && !/^(import|export)\b/m.test(text)
      );
    } catch {
      return false;
    }
  };
  return new Proxy(modules, {
    has: (known, name) => name in known || isCompiled(name),
    get: (known, name: string) => known[name] ?? (isCompiled(name) ? siteRequire(name) : undefined),
  });
}

/** Runs a site's own JavaScript or TypeScript, in which `import`, `require` and `__dirname` may be mixed. */
export class SiteModuleLoader {
  readonly #standIns: Record<string, unknown> = { '@docusaurus/remark-plugin-npm2yarn': npm2yarn };
  readonly #jiti: Jiti;
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = folder;
    const cache = join(storeFolder(), 'cache');
    this.#jiti = createJiti(join(folder, 'index.js'), {
      // Loading its compiler takes longer than most configs do to run. Its default cache is in the site's own folder.
      fsCache: existsSync(cache) && join(cache, 'modules'),
      moduleCache: false,
      jsx: true,
      alias: { '@site': folder },
      virtualModules: withCompiledPackages(this.#standIns, folder),
    });
  }

  resolve(specifier: string): string | undefined {
    try {
      return this.#jiti.resolve(specifier);
    } catch {
      return undefined;
    }
  }

  /**
   * Loads a module's relative imports that are not saved as UTF-8, and rewrites those imports to use the decoded
   * modules.
   */
  async #withDecodedImports(source: string, path: string): Promise<string> {
    let rewritten = source;
    for (const [quoted, , specifier = ''] of source.matchAll(RELATIVE_IMPORT)) {
      const target = this.resolve(join(dirname(path), specifier));
      if (!target || !needsDecoding(target)) continue;
      if (!(target in this.#standIns)) {
        // Register a placeholder first, or two files that import each other would recurse forever.
        this.#standIns[target] = {};
        this.#standIns[target] = target.endsWith('.json') ? JSON.parse(readText(target)) : await this.import(target);
      }
      rewritten = rewritten.replaceAll(quoted, () => JSON.stringify(target));
    }
    return rewritten;
  }

  #findBesideDocusaurus(name: string): string | undefined {
    const paths = docusaurusPackageFolders(this.#folder).map(dirname);
    try {
      return /^[@\w]/.test(name) && paths.length > 0
        ? createRequire(join(this.#folder, 'index.js')).resolve(name, { paths })
        : undefined;
    } catch {
      return undefined;
    }
  }

  async import(path: string): Promise<Record<string, unknown>> {
    const source = await this.#withDecodedImports(readText(path).replace(DOCUSAURUS_REQUIRE_RESOLVE, '$1'), path);
    try {
      const loaded = await this.#jiti.evalModule(source, { filename: path, async: true, forceTranspile: true });
      return loaded as Record<string, unknown>;
    } catch (error) {
      const name = missingPackageName(error);
      if (!name || name in this.#standIns) throw error;
      const hoisted = this.#findBesideDocusaurus(name);
      if (!hoisted && !STUBBED_PACKAGES.test(name)) throw error;
      this.#standIns[name] = hoisted ? this.#jiti(hoisted) : createStubModule(name);
      return this.import(path);
    }
  }

  async importDefault(path: string): Promise<unknown> {
    const loaded = await this.import(path);
    return isRecord(loaded) && 'default' in loaded ? loaded.default : loaded;
  }
}

/** The line of a file that an error's stack or message points at. */
export function findErrorLine(error: unknown, path: string): number | undefined {
  const report = error instanceof Error ? `${error.message}\n${error.stack}` : '';
  const at = report.indexOf(`${path}:`);
  return at < 0 ? undefined : Number.parseInt(report.slice(at + path.length + 1), 10) || undefined;
}
