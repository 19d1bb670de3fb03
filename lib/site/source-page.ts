import { statSync } from 'node:fs';
import * as z from 'zod';
import type { Rule } from '../access/rule';
import { errorMessage } from '../util/user-error';
import { parseContentTitle } from './content-title';
import type { SiteContext } from './context';
import { parseAccessKey } from './file-rules';
import { posixRelative } from './files';
import { type ParsedMarkdown, splitFrontMatter } from './front-matter';
import { readTextWithWarning } from './read-text';
import { findKeyLine, validate } from './validate';

const MAX_PAGE_SIZE_MB = 5;

const text = z.union([z.string(), z.number(), z.boolean()]).transform(String);
const number = z.union([z.number(), z.string().trim().min(1).transform(Number).pipe(z.number())]);
const flag = z.union([z.boolean(), z.stringbool()]);
const headingLevel = number.pipe(z.number().int().min(2).max(6));
const record = z.record(z.string(), z.unknown());

/** The keys that Carrel acts on. Every other key is the author's own metadata. */
const knownFrontMatterSchema = z
  .object({
    id: text.refine((id) => !id.includes('/'), 'an id holds no slash'),
    title: text.nullable(),
    description: text.nullable(),
    slug: text.refine((slug) => !/[?#]|^\/\//.test(slug), 'a slug is a path, with no "?" or "#"'),
    image: z.string(),
    keywords: z.union([z.array(text), z.string().transform((word) => [word])]),
    tags: z.array(z.union([text, z.object({ label: text, permalink: z.string() })])).nullable(),
    draft: flag,
    unlisted: flag,
    hide_title: flag,
    hide_table_of_contents: flag,
    toc_min_heading_level: headingLevel,
    toc_max_heading_level: headingLevel,
    parse_number_prefixes: flag,
    sidebar_label: text,
    sidebar_position: number,
    sidebar_class_name: z.string(),
    sidebar_key: z.string(),
    sidebar_custom_props: record,
    displayed_sidebar: z.string().nullable(),
    pagination_label: text,
    pagination_prev: text.nullable(),
    pagination_next: text.nullable(),
    custom_edit_url: z.string().nullable(),
    last_update: z.object({ author: z.string(), date: z.coerce.date() }).partial(),
    mdx: z.object({ format: z.enum(['md', 'mdx', 'detect']).optional() }),
  })
  .partial();

export type KnownFrontMatter = z.infer<typeof knownFrontMatterSchema>;

export interface SourcePage extends ParsedMarkdown {
  path: string;
  /** Relative to the site folder. */
  file: string;
  text: string;
  keys: KnownFrontMatter;
  contentTitle?: string;
  rules: Rule[];
}

async function applyCustomFrontMatterParser(
  split: ParsedMarkdown,
  path: string,
  text: string,
  { config }: SiteContext,
): Promise<ParsedMarkdown> {
  const { parseFrontMatter } = config.markdown;
  if (!parseFrontMatter) return split;
  const { frontMatter, content } = await parseFrontMatter({
    filePath: path,
    fileContent: text,
    defaultParseFrontMatter: async () => ({ frontMatter: structuredClone(split.frontMatter), content: split.content }),
  });
  return { frontMatter, content, lineOffset: split.lineOffset };
}

/**
 * Reads one Markdown file. Returns `undefined` if it or its front matter cannot be read, so that it is never served
 * without its rule.
 */
export async function readSourcePage(path: string, site: SiteContext): Promise<SourcePage | undefined> {
  const { diagnostics } = site;
  const file = posixRelative(site.folder, path);
  try {
    if (statSync(path).size > MAX_PAGE_SIZE_MB * 1e6) {
      diagnostics.error(
        { file },
        `This page is larger than ${MAX_PAGE_SIZE_MB} MB`,
        'Split it, or link to it as an attachment.',
      );
      return undefined;
    }
    const text = readTextWithWarning(path, file, diagnostics);
    const written = splitFrontMatter(text, file, diagnostics);
    if (!written) return undefined;
    const split = await applyCustomFrontMatterParser(written, path, text, site);
    // Take rules from both the file and the site's `parseFrontMatter` result, so that the hook can add a rule but
    // cannot drop one.
    const rules = [...new Set([written, split])].flatMap(
      ({ frontMatter }) => parseAccessKey(frontMatter, { file, text }, diagnostics) ?? [],
    );
    const keys = validate(knownFrontMatterSchema, split.frontMatter, { file, text }, diagnostics) ?? {};
    if (rules.length === 0 && keys.sidebar_custom_props?.access !== undefined) {
      diagnostics.warn(
        { file, line: findKeyLine(text, 'access') },
        '"access" under "sidebar_custom_props" restricts nothing',
        'If it is meant as a rule, move it to the top level of the front matter.',
      );
    }
    return { ...split, path, file, text, keys, rules, contentTitle: parseContentTitle(split.content) };
  } catch (error) {
    diagnostics.error(
      { file, line: 1 },
      `This page cannot be read: ${errorMessage(error)}`,
      'Fix the file, or "markdown.parseFrontMatter" if the config has it.',
    );
    return undefined;
  }
}
