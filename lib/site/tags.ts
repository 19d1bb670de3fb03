import kebabCase from 'lodash.kebabcase';
import * as z from 'zod';
import type { Tag } from '../model/site';
import { applyTrailingSlash, joinPaths } from '../model/urls';
import type { DocsOptions } from './config/content-options';
import type { LocaleContext } from './context';
import { readDataFile } from './data-file';
import { findFileInFolders, posixRelative } from './files';
import type { SourcePage } from './source-page';
import { findKeyLine, validate } from './validate';

const tagsFileSchema = z.record(
  z.string(),
  z.object({ label: z.string(), permalink: z.string(), description: z.string() }).partial().nullable(),
);

type TagOptions = Pick<DocsOptions, 'tags' | 'onInlineTags'>;

function readTagsFile(
  roots: string[],
  options: TagOptions,
  site: LocaleContext,
): z.infer<typeof tagsFileSchema> | undefined {
  const path =
    options.tags === false || options.tags === null ? undefined : findFileInFolders(roots, options.tags ?? 'tags.yml');
  if (!path) return undefined;
  const file = posixRelative(site.folder, path);
  const read = readDataFile(path, file, site.diagnostics);
  return read && validate(tagsFileSchema, read.value ?? {}, { file, text: read.text }, site.diagnostics);
}

/** Returns a function that resolves a page's front matter tags to labels and URLs. */
export function createTagResolver(
  roots: string[],
  tagsUrl: string,
  options: TagOptions,
  site: LocaleContext,
): (page: SourcePage) => Tag[] {
  const defined = readTagsFile(roots, options, site);
  const urlOf = (permalink: string): string => applyTrailingSlash(joinPaths(tagsUrl, permalink), site);

  return (page) => {
    const tags = (page.keys.tags ?? []).map((written): Tag => {
      if (typeof written !== 'string') return { label: written.label, url: urlOf(written.permalink) };
      if (defined && Object.hasOwn(defined, written)) {
        const { label, permalink, description } = defined[written] ?? {};
        const capitalised = written.charAt(0).toUpperCase() + written.slice(1).toLowerCase();
        return { label: label ?? capitalised, url: urlOf(permalink ?? kebabCase(written)), description };
      }
      if (defined && options.onInlineTags !== 'ignore') {
        const level = options.onInlineTags === 'throw' ? 'error' : 'warning';
        site.diagnostics.add({
          level,
          file: page.file,
          line: findKeyLine(page.text, 'tags'),
          cause: `The tag "${written}" is not in the tags file`,
          remedy: 'Add it there.',
        });
      }
      return { label: written, url: urlOf(kebabCase(written) || written) };
    });
    return tags.filter((tag, at) => tags.findIndex(({ url }) => url === tag.url) === at);
  };
}
