import { resolve } from 'node:path';
import type { Root } from 'hast';
import { ContentError } from '../model/content-error';
import { type Diagnostic, Diagnostics } from '../model/diagnostics';
import type { ContentOptions } from '../site/config/content-options';
import { hasOldAdmonitionTitles } from '../site/config/docusaurus-defaults';
import type { Config } from '../site/config/load';
import { parseAccessKey } from '../site/file-rules';
import { isFile, posixRelative } from '../site/files';
import { type ParsedMarkdown, splitFrontMatter } from '../site/front-matter';
import { readText } from '../site/read-text';
import { shortHash } from '../util/hash';
import { isRecord } from '../util/is-record';
import { errorMessage } from '../util/user-error';
import type { AssetRegistry } from './assets';
import type { FileContext, RestrictedHeadings } from './file-context';
import { MAX_INLINE_MARKS } from './inline-marks';
import { createParser, type Format, type Parser } from './parse';
import { preprocess } from './preprocess';
import { admonitionKeywords } from './remark/admonitions';
import { footnoteIdPrefix, suffixFootnoteIds } from './render/footnotes';

export type ContentDiagnostic = Diagnostic & { broken?: true };

/** What parsing one file found out, and what its result depends on. */
export interface ParseFindings {
  headingIds: string[];
  contentTitle?: string;
  /** The URL of the front matter's `image`, if that is a file path. */
  image?: string;
  links: { url: string; file: string; line?: number }[];
  diagnostics: ContentDiagnostic[];
  /** Diagnostics that apply only if the component turns out to wrap or alias `<Restricted>`. */
  deferredDiagnostics: { component: string; diagnostic: Diagnostic }[];
  files: string[];
  /** The files that links named, whether or not they are pages. */
  linkedFiles: string[];
}

export interface MarkdownScope {
  options: ContentOptions;
  roots: string[];
  pageUrl(path: string): string | undefined;
  restrictedHeadings?: RestrictedHeadings;
}

export interface ParsedFile {
  tree: Root;
  findings: ParseFindings;
  /** Maps a line of the preprocessed text to its line in the source file. */
  lineInFile(line: number | undefined): number | undefined;
}

const SYNTAX_REMEDY =
  'In MDX, "{" and "<" start code: write "\\{" or "\\<" for the character itself, and close every tag.';

function nestingError(file: string, line: number): ContentError {
  return new ContentError('This page is nested too deeply', 'Flatten its lists, quotes, brackets or elements.', {
    file,
    line,
  });
}

function tooManyMarksError(file: string, line: number): ContentError {
  return new ContentError(
    `This paragraph has more than ${MAX_INLINE_MARKS.toLocaleString('en')} marks such as "*", "_" and "["`,
    'Split it with blank lines, or put it in a code block.',
    { file, line },
  );
}

function toSyntaxError(error: unknown, file: string, lineInFile: ParsedFile['lineInFile']): ContentError {
  if (error instanceof RangeError) return nestingError(file, 1);
  const { line, source } = error as { line?: number; source?: string };
  const inMessage = /\((\d+):\d+(?:-\d+:\d+)?\)/;
  const cause = errorMessage(error);
  const at = { file, line: lineInFile(Number(inMessage.exec(cause)?.[1]) || line) ?? 1 };
  if (!source) return new ContentError(`A remark or rehype plugin failed: ${cause}`, 'Fix the page or the plugin.', at);
  return new ContentError(cause.replace(new RegExp(` ?${inMessage.source}`, 'g'), ''), SYNTAX_REMEDY, at);
}

/** Parses a site's Markdown files, each with the plugins of the content folder that uses it. */
export class MarkdownFileParser {
  readonly #parsers = new Map<ContentOptions, Partial<Record<Format, Parser>>>();
  readonly #folder: string;
  readonly #config: Config;
  readonly #assets: AssetRegistry;

  constructor(folder: string, config: Config, assets: AssetRegistry) {
    this.#folder = folder;
    this.#config = config;
    this.#assets = assets;
  }

  #parserFor(path: string, frontMatter: ParsedMarkdown['frontMatter'], options: ContentOptions): Parser {
    const wanted = (isRecord(frontMatter.mdx) && frontMatter.mdx.format) || this.#config.markdown.format;
    const format = wanted === 'md' || (wanted === 'detect' && !/\.mdx$/i.test(path)) ? 'md' : 'mdx';
    const parsers = this.#parsers.get(options) ?? {};
    this.#parsers.set(options, parsers);
    parsers[format] ??= createParser(format, this.#config, options);
    return parsers[format];
  }

  async parse(
    path: string,
    { content, frontMatter, lineOffset }: ParsedMarkdown,
    scope: MarkdownScope,
  ): Promise<ParsedFile> {
    const file = posixRelative(this.#folder, path);
    const written = this.#config.markdown.preprocessor?.({ filePath: path, fileContent: content }) ?? content;
    const {
      text,
      lines,
      tooDeepLine: tooDeep,
      tooManyMarksLine: tooManyMarks,
    } = preprocess(written, hasOldAdmonitionTitles(this.#config) ? admonitionKeywords(scope.options.admonitions) : []);
    if (tooDeep) throw nestingError(file, tooDeep + lineOffset);
    if (tooManyMarks) throw tooManyMarksError(file, tooManyMarks + lineOffset);
    const lineInFile = (line: number | undefined): number | undefined => line && (lines[line - 1] ?? line) + lineOffset;

    const collected: Pick<ParseFindings, 'diagnostics' | 'deferredDiagnostics' | 'files' | 'linkedFiles'> = {
      diagnostics: [],
      deferredDiagnostics: [],
      files: [],
      linkedFiles: [],
    };
    const context: FileContext = {
      path,
      siteFolder: this.#folder,
      roots: scope.roots,
      staticFolders: this.#config.staticDirectories.map((name) => resolve(this.#folder, name)),
      restrictedHeadings: scope.restrictedHeadings,
      assetUrl: this.#assets.urlOf,
      pageUrl(target) {
        collected.linkedFiles.push(target);
        return scope.pageUrl(target);
      },
      exists(target) {
        collected.files.push(target);
        return isFile(target);
      },
      report: (diagnostic) =>
        void collected.diagnostics.push({ ...diagnostic, file, line: lineInFile(diagnostic.line) }),
      reportIfRestricted: (component, diagnostic) =>
        void collected.deferredDiagnostics.push({
          component,
          diagnostic: { ...diagnostic, file, line: lineInFile(diagnostic.line) },
        }),
      found: { headingIds: [], links: [] },
    };
    try {
      const tree = await this.#parserFor(path, frontMatter, scope.options)(text, frontMatter, context);
      const links = context.found.links.map(({ url, line }) => ({ url, file, line: lineInFile(line) }));
      return { tree, lineInFile, findings: { ...context.found, ...collected, links } };
    } catch (error) {
      throw toSyntaxError(error, file, lineInFile);
    }
  }

  /** Parses a file that a page imports. It is shown to whoever reads that page, so it can have no rule of its own. */
  async parsePartial(path: string, scope: MarkdownScope): Promise<ParsedFile & ParsedMarkdown> {
    const file = posixRelative(this.#folder, path);
    const text = readText(path);
    const diagnostics = new Diagnostics();
    const split = splitFrontMatter(text, file, diagnostics) ?? { content: '', frontMatter: {}, lineOffset: 0 };
    const rule = parseAccessKey(split.frontMatter, { file, text }, diagnostics);
    if (rule && rule.kind !== 'public') {
      diagnostics.error(
        { file, line: 1 },
        'This file has an "access" rule, which would not hold in the page that imports it',
        'Put <Restricted> around its text, or around the place where it is shown.',
      );
    }
    const parsed = await this.parse(path, split, scope);
    parsed.findings.diagnostics.push(...diagnostics.list);
    suffixFootnoteIds(parsed.tree, footnoteIdPrefix(this.#config), shortHash(file).slice(0, 6));
    return { ...split, ...parsed };
  }
}
