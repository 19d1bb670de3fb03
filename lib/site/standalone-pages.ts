import { join, resolve } from 'node:path';
import { folderPlace, pagePlace } from '../access/place';
import { componentPage } from './component-page';
import type { PagesOptions } from './config/content-options';
import { readContentFolder } from './content-folder';
import type { EditionContext } from './context';
import { posixRelative } from './files';
import { loadedPage } from './page-from';
import type { LoadedPage } from './source';
import { pluginTranslations } from './translations';
import { joinPaths } from './urls';

function slugOf(name: string): string {
  return name.replace(/\.\w+$/, '').replace(/(^|\/)index$/i, '$1');
}

/** The pages in `src/pages`. */
export async function loadStandalonePages(options: PagesOptions, site: EditionContext): Promise<LoadedPage[]> {
  const original = resolve(site.folder, options.path);
  const roots = {
    original,
    translated: pluginTranslations(site, 'pages', options.id),
    place: folderPlace(posixRelative(site.folder, original)),
  };
  const home = {
    owner: { kind: 'pages', id: options.id } as const,
    roots,
    options,
    editFolder: (translated: boolean) => posixRelative(site.folder, translated ? roots.translated : original),
    editFacts: (pagesDirPath: string, pagesPath: string) => ({ pagesDirPath, pagesPath }),
  };
  const folder = await readContentFolder(roots, options, site);
  const components = folder.scripts
    .filter((name) => !/\.d\.ts$/.test(name))
    .map((name) => {
      const path = join(original, name);
      const target = folder.rules.targetFor(pagePlace(`${roots.place}/${name.replace(/\.\w+$/, '')}`));
      const context = { plugin: { name: 'docusaurus-plugin-content-pages', id: options.id } };
      const route = { path: joinPaths(site.baseUrl, options.routeBasePath, slugOf(name)), exact: true, context };
      return componentPage(
        { target, source: posixRelative(site.folder, path), route, layers: [{ component: path }] },
        site,
      );
    });
  const written = folder.pages.map((read) => {
    const url = joinPaths(site.baseUrl, options.routeBasePath, read.keys.slug ?? slugOf(read.name));
    return loadedPage(read, { url, title: read.keys.title ?? read.contentTitle ?? '' }, home, site);
  });
  return [...written, ...components];
}
