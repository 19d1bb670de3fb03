import { routeKeyOfHref } from '../site/urls';
import type { Compiled } from './compile-pages';
import type { FileTable } from './file-table';
import type { LiveBundle } from './live-bundle';

/** Ties each image, attachment, stylesheet and script to the pages, and the blocks, that use it. */
export function addPageFiles(pages: readonly Compiled[], live: LiveBundle, files: FileTable): void {
  for (const [url, content] of Object.entries(live.files)) files.add(url, content);
  for (const { page, built, draft } of pages) {
    const reader = (gates?: Compiled['built']['uses'][number]['gates']) =>
      draft ? undefined : { page: page.source, gates };
    for (const [url, text] of Object.entries(built.styles)) {
      files.add(url, { text });
      files.use(url, reader());
    }
    const portraits =
      page.post?.authors.flatMap(({ imageUrl }) =>
        imageUrl ? [{ url: routeKeyOfHref(imageUrl), path: undefined, gates: undefined }] : [],
      ) ?? [];
    for (const { url, path, gates } of [...built.uses, ...portraits]) {
      if (path) files.add(url, { path });
      files.use(url, reader(gates));
    }
    for (const { name, gates } of built.entries)
      for (const url of live.reaches[name] ?? []) files.use(url, reader(gates));
  }
  for (const url of live.reaches.theme ?? []) files.use(url, 'site');
}
