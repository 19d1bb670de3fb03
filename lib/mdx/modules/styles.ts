import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build, type Plugin } from 'esbuild';
import { shortHash } from '../../hash';
import { isFile, posixRelative } from '../../site/files';
import { readText } from '../../site/read-text';
import { hasProtocol, safeDecode, splitHref } from '../../site/urls';
import { ContentFault } from '../content-fault';
import { postProcess } from './postcss';
import { sitePath } from './site-path';

export interface StyleContext {
  siteFolder: string;
  staticFolders: string[];
  assetUrl(path: string): string;
}

export interface Stylesheet {
  css: string;
  /** A module whose default export maps the class names of a CSS module to the ones in `css`. */
  code: string;
  /** The files that it was made from. */
  inputs: string[];
  /** The addresses of the fonts and pictures that it names. */
  urls: string[];
}

interface Sass {
  compile(path: string, options: object): { css: string; loadedUrls: URL[] };
  Logger: { silent: unknown };
}

export const IS_STYLESHEET = /\.(css|s[ac]ss)$/i;

function compileSass(path: string, { siteFolder }: StyleContext, inputs: string[]): string {
  let sass: Sass;
  try {
    sass = createRequire(join(siteFolder, 'index.js'))('sass');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
    throw new ContentFault(`${basename(path)} needs the package "sass"`, 'Run "npm install sass" in the site folder.');
  }
  const findFileUrl = (url: string): URL | null => {
    const inSite = sitePath(url, siteFolder);
    if (inSite) return pathToFileURL(inSite);
    return url.startsWith('~') ? pathToFileURL(join(siteFolder, 'node_modules', url.slice(1))) : null;
  };
  const { css, loadedUrls } = sass.compile(path, {
    loadPaths: [siteFolder, join(siteFolder, 'node_modules')],
    importers: [{ findFileUrl }],
    logger: sass.Logger.silent,
  });
  inputs.push(...loadedUrls.map((url) => fileURLToPath(url)));
  return css;
}

function stylePlugin(context: StyleContext, made: Pick<Stylesheet, 'inputs' | 'urls'>): Plugin {
  const { siteFolder, staticFolders } = context;
  const candidates = (name: string, folder: string): string[] => {
    const inSite = sitePath(name, siteFolder);
    if (inSite) return [inSite];
    if (name.startsWith('/')) return [...staticFolders, siteFolder, '/'].map((root) => join(root, name));
    return [join(folder, name), join(siteFolder, 'node_modules', name.replace(/^~/, ''))];
  };
  return {
    name: 'styles',
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, ({ path: written, kind, resolveDir }) => {
        if (hasProtocol(written) || written.startsWith('#')) return { external: true };
        const { path: name, rest } = splitHref(written);
        const path = (kind === 'import-statement' ? [written] : candidates(safeDecode(name), resolveDir)).find(isFile);
        if (kind === 'url-token') {
          const url = path ? context.assetUrl(path) + rest.replace(/^\?[^#]*/, '') : written;
          made.urls.push(url);
          if (path) made.inputs.push(path);
          return { path: url, external: true };
        }
        // The bundler names a module's classes after its file, and half of all sites' files are `styles.module.css`.
        const unique =
          path && `${basename(path).split('.')[0]}-${shortHash(posixRelative(siteFolder, path)).slice(0, 5)}.css`;
        return unique ? { path: unique, namespace: 'style', pluginData: path } : undefined;
      });
      bundler.onLoad({ filter: /./, namespace: 'style' }, async ({ pluginData: path }) => {
        made.inputs.push(path);
        const css = /\.s[ac]ss$/i.test(path) ? compileSass(path, context, made.inputs) : readText(path);
        return {
          contents: await postProcess(css, path, siteFolder),
          loader: /\.module\.\w+$/.test(path) ? 'local-css' : 'css',
          resolveDir: dirname(path),
        };
      });
    },
  };
}

/** Compiles one stylesheet, with its imports, to plain CSS. */
export async function compileStylesheet(path: string, context: StyleContext): Promise<Stylesheet> {
  const made = { inputs: [], urls: [] };
  const from = JSON.stringify(path);
  const { outputFiles } = await build({
    stdin: {
      contents: /\.module\.\w+$/.test(path) ? `export { default } from ${from};` : `import ${from};`,
      resolveDir: dirname(path),
    },
    bundle: true,
    write: false,
    outdir: 'out',
    format: 'esm',
    minifyWhitespace: true,
    logLevel: 'silent',
    plugins: [stylePlugin(context, made)],
  });
  const text = (ending: string): string => outputFiles.find((file) => file.path.endsWith(ending))?.text ?? '';
  return { ...made, css: text('.css'), code: text('.js') };
}
