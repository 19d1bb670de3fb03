import kebabCase from 'lodash.kebabcase';
import { z } from 'zod';
import type { DocsOptions } from './config/content-options';
import type { EditionContext } from './context';
import { readData } from './data-file';
import { firstExisting, posixRelative } from './files';
import type { Tag } from './model';
import type { SourcePage } from './source-page';
import { joinPaths, withSlashStyle } from './urls';
import { lineOfKey, validate } from './validate';

const tagsFile = z.record(
  z.string(),
  z.object({ label: z.string(), permalink: z.string(), description: z.string() }).partial().nullable(),
);

type TagOptions = Pick<DocsOptions, 'tags' | 'onInlineTags'>;

function readTagsFile(
  roots: string[],
  options: TagOptions,
  site: EditionContext,
): z.infer<typeof tagsFile> | undefined {
  const path =
    options.tags === false || options.tags === null ? undefined : firstExisting(roots, options.tags ?? 'tags.yml');
  if (!path) return undefined;
  const file = posixRelative(site.folder, path);
  const read = readData(path, file, site.faults);
  return read && validate(tagsFile, read.value ?? {}, { file, text: read.text }, site.faults);
}

/** Gives the function that turns a page's written tags into labels and addresses. */
export function tagReader(
  roots: string[],
  tagsUrl: string,
  options: TagOptions,
  site: EditionContext,
): (page: SourcePage) => Tag[] {
  const defined = readTagsFile(roots, options, site);
  const urlOf = (permalink: string): string => withSlashStyle(joinPaths(tagsUrl, permalink), site);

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
        site.faults.add({
          level,
          file: page.file,
          line: lineOfKey(page.text, 'tags'),
          cause: `The tag "${written}" is not in the tags file`,
          remedy: 'Add it there.',
        });
      }
      return { label: written, url: urlOf(kebabCase(written) || written) };
    });
    return tags.filter((tag, at) => tags.findIndex(({ url }) => url === tag.url) === at);
  };
}
