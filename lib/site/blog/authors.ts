import kebabCase from 'lodash.kebabcase';
import { z } from 'zod';
import type { BlogOptions } from '../config/content-options';
import type { EditionContext } from '../context';
import { readData } from '../data-file';
import { firstExisting, posixRelative } from '../files';
import type { Author } from '../model';
import type { SourcePage } from '../source-page';
import { joinPaths, withBaseUrl, withSlashStyle } from '../urls';
import { lineOfKey, validate } from '../validate';

const text = z
  .string()
  .nullish()
  .transform((value) => value ?? undefined);

const writtenAuthor = z
  .object({
    key: text,
    name: text,
    title: text,
    description: text,
    url: text,
    image_url: text,
    imageURL: text,
    page: z.union([z.boolean(), z.object({ permalink: z.string() })]),
  })
  .partial();
const keyOrAuthor = z.union([z.string().transform((key) => ({ key })), writtenAuthor]);
const inFrontMatter = z.union([z.array(keyOrAuthor), keyOrAuthor.transform((one) => [one])]);

type WrittenAuthor = z.infer<typeof writtenAuthor>;

function writtenIn({ frontMatter, file, text }: SourcePage, site: EditionContext): WrittenAuthor[] {
  const { authors, author, author_title, author_url, authorURL, author_image_url, authorImageURL } = frontMatter;
  const olderForm = author
    ? { name: author, title: author_title, url: author_url ?? authorURL, image_url: author_image_url ?? authorImageURL }
    : [];
  return validate(inFrontMatter, authors ?? olderForm, { file, text, name: 'authors' }, site.faults) ?? [];
}

/** Gives the function that finds a post's authors, in the post itself or in the authors file. */
export function authorReader(
  roots: string[],
  authorsUrl: string,
  options: BlogOptions,
  site: EditionContext,
): (post: SourcePage) => Author[] {
  const path = firstExisting(roots, options.authorsMapPath);
  const file = path && posixRelative(site.folder, path);
  const read = path && file ? readData(path, file, site.faults) : undefined;
  const known =
    (read &&
      file &&
      validate(z.record(z.string(), writtenAuthor), read.value ?? {}, { file, text: read.text }, site.faults)) ||
    {};

  return (post) =>
    writtenIn(post, site).map((written) => {
      const { key } = written;
      if (key && !Object.hasOwn(known, key)) {
        site.faults.error(
          { file: post.file, line: lineOfKey(post.text, 'authors') },
          `The author "${key}" is not in ${options.authorsMapPath}`,
          'Add them there, or write "name:" in place.',
        );
      }
      const given = Object.fromEntries(Object.entries(written).filter(([, value]) => value !== undefined));
      const { name, title, description, url, page, image_url, imageURL }: WrittenAuthor = {
        ...known[key ?? ''],
        ...given,
      };
      const image = image_url ?? imageURL;
      const pageUrl =
        key && page
          ? withSlashStyle(joinPaths(authorsUrl, page === true ? kebabCase(key) : page.permalink), site)
          : undefined;
      return { name, title, description, url, pageUrl, imageUrl: image && withBaseUrl(image, site.config.baseUrl) };
    });
}
