import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createJiti, type Jiti } from 'jiti';
import { npm2yarn } from '../../mdx/remark/npm2yarn';
import { isRecord } from '../data-file';
import { readText } from '../read-text';

const RESOLVED_OFFICIAL = /require\.resolve\(\s*(['"]@docusaurus\/[\w-]+['"])\s*,?\s*\)/g;
const OWN_IMPORT = /(?<=\b(?:from|import\(?|require\() ?)(['"])(\.\.?\/[^'"\n]+)\1/g;
const DOCUSAURUS_ONLY = /^(@docusaurus\/|prism-react-renderer($|\/))/;

/** Stands in for a package that only Docusaurus itself needs, so that a config that imports it still loads. */
function inertModule(name: string): object {
  const inert: object = new Proxy(
    Object.assign(() => undefined, { standsFor: name }),
    {
      get: (target, key) =>
        key in target || key === 'then' || typeof key === 'symbol' ? Reflect.get(target, key) : inert,
    },
  );
  return inert;
}

function missingPackage(error: unknown): string | undefined {
  return error instanceof Error ? /Cannot find (?:module|package) '([^']+)'/.exec(error.message)?.[1] : undefined;
}

/** Node and jiti read every module as UTF-8. */
function needsDecoding(path: string): boolean {
  if (!/\.(json|[cm]?[jt]sx?)$/.test(path)) return false;
  const bytes = readFileSync(path);
  return bytes.includes(0) || !isUtf8(bytes);
}

/** Runs a site's own JavaScript or TypeScript, in which `import`, `require` and `__dirname` may be mixed. */
export class SiteModules {
  readonly #standIns: Record<string, unknown> = { '@docusaurus/remark-plugin-npm2yarn': npm2yarn };
  readonly #jiti: Jiti;

  constructor(folder: string) {
    this.#jiti = createJiti(join(folder, 'index.js'), {
      fsCache: false,
      moduleCache: false,
      jsx: true,
      alias: { '@site': folder },
      virtualModules: this.#standIns,
    });
  }

  resolve(specifier: string): string | undefined {
    try {
      return this.#jiti.resolve(specifier);
    } catch {
      return undefined;
    }
  }

  /** Loads the files beside a module that were saved in another encoding, and points its imports at the results. */
  async #withDecodedImports(source: string, path: string): Promise<string> {
    let pointed = source;
    for (const [quoted, , specifier = ''] of source.matchAll(OWN_IMPORT)) {
      const target = this.resolve(join(dirname(path), specifier));
      if (!target || !needsDecoding(target)) continue;
      if (!(target in this.#standIns)) {
        // Two files that import each other meet this in place of an endless loop.
        this.#standIns[target] = {};
        this.#standIns[target] = target.endsWith('.json') ? JSON.parse(readText(target)) : await this.import(target);
      }
      pointed = pointed.replaceAll(quoted, () => JSON.stringify(target));
    }
    return pointed;
  }

  async import(path: string): Promise<Record<string, unknown>> {
    const source = await this.#withDecodedImports(readText(path).replace(RESOLVED_OFFICIAL, '$1'), path);
    try {
      const loaded = await this.#jiti.evalModule(source, { filename: path, async: true, forceTranspile: true });
      return loaded as Record<string, unknown>;
    } catch (error) {
      const name = missingPackage(error);
      if (!name || !DOCUSAURUS_ONLY.test(name) || name in this.#standIns) throw error;
      this.#standIns[name] = inertModule(name);
      return this.import(path);
    }
  }

  async importDefault(path: string): Promise<unknown> {
    const loaded = await this.import(path);
    return isRecord(loaded) && 'default' in loaded ? loaded.default : loaded;
  }
}

/** The line of a file that an error's stack or message points at. */
export function lineInStack(error: unknown, path: string): number | undefined {
  const report = error instanceof Error ? `${error.message}\n${error.stack}` : '';
  const at = report.indexOf(`${path}:`);
  return at < 0 ? undefined : Number.parseInt(report.slice(at + path.length + 1), 10) || undefined;
}
