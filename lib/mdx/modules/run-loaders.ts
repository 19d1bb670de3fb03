import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { LoaderUse } from '../../model/bundler-settings';
import { ContentError } from '../../model/content-error';
import { errorMessage } from '../../util/user-error';

type Loader = ((this: object, content: string | Buffer) => unknown) & { raw?: boolean };

interface Resource {
  path: string;
  query: string;
  siteFolder: string;
  /** Collects the other files that a loader reads. */
  inputs: string[];
}

/** The loaders of an import such as `!!a-loader?x=1!./file`. */
export function inlineLoaders(prefix: string): LoaderUse[] {
  return prefix
    .split('!')
    .filter((part) => /\w/.test(part))
    .map((loader) => ({ loader }));
}

async function runLoader(
  { loader, options }: LoaderUse,
  content: string | Buffer,
  resource: Resource,
): Promise<string | Buffer> {
  const { path, query, siteFolder, inputs } = resource;
  const [name = '', inlineOptions] = loader.split('?');
  const loaderPath = createRequire(join(siteFolder, 'index.js')).resolve(name);
  const loaded = await import(pathToFileURL(loaderPath).href);
  const run: Loader = loaded.default?.default ?? loaded.default;
  const given = options ?? Object.fromEntries(new URLSearchParams(inlineOptions));
  inputs.push(loaderPath);
  return new Promise((resolve, reject) => {
    let isAsync = false;
    const callback = (error: unknown, result: string | Buffer): void => {
      isAsync = true;
      error ? reject(error) : resolve(result);
    };
    const context = {
      version: 2,
      mode: 'production',
      rootContext: siteFolder,
      context: dirname(path),
      resource: path + query,
      resourcePath: path,
      resourceQuery: query,
      query: given,
      getOptions: () => given,
      cacheable: () => undefined,
      addDependency: (file: string) => inputs.push(file),
      emitWarning: () => undefined,
      emitError: reject,
      callback,
      async() {
        isAsync = true;
        return callback;
      },
    };
    const result = run.call(context, (run.raw ?? loaded.raw) ? Buffer.from(content) : String(content));
    if (!isAsync) resolve(result as string);
  });
}

/** Runs a file through webpack loaders that turn text into text or code, the last one first. */
export async function runLoaders(loaders: LoaderUse[], resource: Resource): Promise<string> {
  let content: string | Buffer = readFileSync(resource.path);
  for (const use of loaders.toReversed()) {
    try {
      content = await runLoader(use, content, resource);
    } catch (error) {
      throw new ContentError(
        `The loader "${use.loader}" failed on this file: ${errorMessage(error).split('\n')[0]}`,
        'Fix the file. A loader that needs webpack itself cannot be used.',
      );
    }
  }
  return String(content);
}
