import kebabCase from 'lodash.kebabcase';
import * as z from 'zod';
import type { Author } from '../../model/site';
import { applyTrailingSlash, hasProtocol, joinPaths, withBaseUrl } from '../../model/urls';
import { isRecord } from '../../util/is-record';
import type { BlogOptions } from '../config/content-options';
import type { LocaleContext } from '../context';
import { readDataFile } from '../data-file';
import { findFileInFolders, posixRelative } from '../files';
import type { SourcePage } from '../source-page';
import { findKeyLine, validate } from '../validate';

const text = z
  .string()
  .nullish()
  .transform((value) => value ?? undefined);

const authorSchema = z
  .looseObject({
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
const keyOrAuthor = z.union([z.string().transform((key) => ({ key })), authorSchema]);
const frontMatterAuthorsSchema = z.union([z.array(keyOrAuthor), keyOrAuthor.transform((one) => [one])]);

type RawAuthor = z.infer<typeof authorSchema>;

function parseFrontMatterAuthors({ frontMatter, file, text }: SourcePage, site: LocaleContext): RawAuthor[] {
  const { authors, author, author_title, author_url, authorURL, author_image_url, authorImageURL } = frontMatter;
  const olderForm = author
    ? { name: author, title: author_title, url: author_url ?? authorURL, image_url: author_image_url ?? authorImageURL }
    : [];
  return (
    validate(frontMatterAuthorsSchema, authors ?? olderForm, { file, text, name: 'authors' }, site.diagnostics) ?? []
  );
}

const SOCIAL_PROFILES: Record<string, string> = {
  x: 'https://x.com/',
  twitter: 'https://twitter.com/',
  github: 'https://github.com/',
  linkedin: 'https://www.linkedin.com/in/',
  stackoverflow: 'https://stackoverflow.com/users/',
  bluesky: 'https://bsky.app/profile/',
  instagram: 'https://www.instagram.com/',
  threads: 'https://www.threads.net/@',
  mastodon: 'https://mastodon.social/@',
  twitch: 'https://twitch.tv/',
  youtube: 'https://youtube.com/@',
  email: 'mailto:',
};

/** An author's profiles as links. A well-known one may be written as the handle alone. */
function socialLinks(written: unknown): Record<string, string> {
  return Object.fromEntries(
    Object.entries(isRecord(written) ? written : {}).map(([name, value]) => {
      const [platform, handle] = [name.toLowerCase(), String(value)];
      return [
        platform,
        hasProtocol(handle)
          ? handle
          : (SOCIAL_PROFILES[platform] ?? '') + handle + (platform === 'linkedin' ? '/' : ''),
      ];
    }),
  );
}

export interface BlogAuthors {
  /** Resolves a post's authors from its front matter and the authors file. */
  of(post: SourcePage): Author[];
  /** The authors in the file whom no post has named so far. */
  unused(): Author[];
}

export function loadAuthors(
  roots: string[],
  authorsUrl: string,
  options: BlogOptions,
  site: LocaleContext,
): BlogAuthors {
  const path = findFileInFolders(roots, options.authorsMapPath);
  const file = path && posixRelative(site.folder, path);
  const read = path && file ? readDataFile(path, file, site.diagnostics) : undefined;
  const known =
    (read &&
      file &&
      validate(z.record(z.string(), authorSchema), read.value ?? {}, { file, text: read.text }, site.diagnostics)) ||
    {};
  const unusedKeys = new Set(Object.keys(known));

  function toAuthor(written: RawAuthor): Author {
    const { key } = written;
    const given = Object.fromEntries(Object.entries(written).filter(([, value]) => value !== undefined));
    const { name, title, description, url, page, image_url, imageURL, ...more }: RawAuthor = {
      ...known[key ?? ''],
      ...given,
    };
    const image = image_url ?? imageURL;
    const pageUrl =
      key && page
        ? applyTrailingSlash(joinPaths(authorsUrl, page === true ? kebabCase(key) : page.permalink), site)
        : undefined;
    const imageUrl = image ? withBaseUrl(image, site.config.baseUrl) : undefined;
    return {
      name,
      title,
      description,
      url,
      pageUrl,
      imageUrl,
      more: site.config.themeChoice.classic && {
        ...more,
        position: Object.keys(known).indexOf(key ?? ''),
        socials: socialLinks(more.socials),
      },
    };
  }

  return {
    of: (post) =>
      parseFrontMatterAuthors(post, site).map((written) => {
        const { key = '' } = written;
        unusedKeys.delete(key);
        if (key && !Object.hasOwn(known, key)) {
          site.diagnostics.error(
            { file: post.file, line: findKeyLine(post.text, 'authors') },
            `The author "${key}" is not in ${options.authorsMapPath}`,
            'Add them there, or write "name:" in place.',
          );
        }
        return toAuthor(written);
      }),
    unused: () => [...unusedKeys].map((key) => toAuthor({ key })),
  };
}
