import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { shortHash } from '../hash';
import { Assets, storedFilePath } from '../mdx/assets';
import { faultInModule } from '../mdx/modules/esbuild-fault';
import type { Faults } from '../site/faults';
import { findFiles, isFile, posixRelative } from '../site/files';
import type { Site } from '../site/load-site';
import { readText } from '../site/read-text';
import { encodePath, linkTarget, routeKeyOfHref, withBaseUrl } from '../site/urls';
import type { FileTable } from './file-table';
import { prismCss } from './prism-css';

/** The site's own stylesheets, which are open along with their fonts and pictures. Gives their addresses. */
export async function addStylesheets(site: Site, files: FileTable, faults: Faults): Promise<string[]> {
  const { folder, config } = site;
  const folders = { siteFolder: folder, staticFolders: config.staticDirectories.map((name) => resolve(folder, name)) };
  const assets = new Assets({ ...folders, baseUrl: config.baseUrl });
  const fromModules = [...config.clientModules, ...site.plugins.clientModules].filter((name) =>
    /\.(s?css|sass)$/.test(name),
  );
  const sheets = [prismCss(config.themeConfig.prism)];

  for (const name of [...fromModules, ...config.content.customCss]) {
    const path = [resolve(folder, name), config.modules.resolve(name) ?? ''].find(isFile) ?? resolve(folder, name);
    try {
      if (!isFile(path)) throw new Error('it does not exist');
      const { compileStylesheet } = await import('../mdx/modules/styles');
      const { css, urls } = await compileStylesheet(path, { ...folders, assetUrl: assets.urlOf });
      sheets.push(css);
      for (const url of urls) {
        const asset = assets.pathOf(url);
        if (asset) files.add(routeKeyOfHref(url), { path: asset });
        files.open(url);
      }
    } catch (error) {
      const { at, message, remedy } = faultInModule(error, path, folder);
      faults.error(at ?? { file: posixRelative(folder, path) }, message, remedy);
    }
  }
  return sheets.filter(Boolean).map((text) => {
    const url = storedFilePath(config.baseUrl, shortHash(text), 'site.css');
    files.add(url, { text });
    files.use(url, 'open');
    return encodePath(url);
  });
}

/** What the sign-in page shows too: the logos, the favicon, and whatever the head of every page names. */
export function openSiteFiles({ settings, config, folder }: Site, files: FileTable): void {
  const { navbar, footer, image } = config.themeConfig;
  const pictures = [
    navbar.logo?.src,
    navbar.logo?.srcDark,
    footer?.logo?.src,
    footer?.logo?.srcDark,
    image,
    settings.favicon,
  ];
  for (const src of [...pictures, 'favicon.ico']) files.open(src && withBaseUrl(src, settings.baseUrl));
  for (const { tagName, attributes } of settings.headTags) {
    const href = tagName === 'script' ? attributes.src : attributes.href;
    if (typeof href !== 'string' || !/^(script|link)$/.test(tagName)) continue;
    files.open(href);
    const sheet = config.staticDirectories
      .map((name) => resolve(folder, name, routeKeyOfHref(href).slice(settings.baseUrl.length)))
      .find(isFile);
    if (!sheet?.endsWith('.css')) continue;
    for (const [, url = ''] of readText(sheet).matchAll(/url\(\s*["']?([^"')]+)/g))
      files.open(linkTarget(url, href, { baseUrl: '/' }));
  }
}

/** Mermaid's own build, served as it is and only by a site that may draw a diagram. Gives its address. */
export function addMermaid({ settings }: Site, files: FileTable): string {
  const manifest = createRequire(import.meta.url).resolve('mermaid/package.json');
  const dist = join(dirname(manifest), 'dist');
  const urlOf = (name: string): string =>
    storedFilePath(settings.baseUrl, `mermaid-${JSON.parse(readText(manifest)).version}`, name);
  const main = 'mermaid.esm.min.mjs';
  for (const name of findFiles(dist, [main, 'chunks/mermaid.esm.min/*.mjs'], [], false)) {
    files.add(urlOf(name), { path: join(dist, name) });
    files.use(urlOf(name), 'open');
  }
  return urlOf(main);
}
