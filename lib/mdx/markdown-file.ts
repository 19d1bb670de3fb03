import { resolve } from 'node:path';
import type { Root } from 'hast';
import { shortHash } from '../hash';
import type { ContentOptions } from '../site/config/content-options';
import type { SiteConfig } from '../site/config/site-schema';
import { isRecord } from '../site/data-file';
import { type Fault, Faults } from '../site/faults';
import { isFile, posixRelative } from '../site/files';
import { type Split, splitFrontMatter } from '../site/front-matter';
import { readText } from '../site/read-text';
import { ruleIn } from '../site/written-rule';
import { messageOf } from '../user-error';
import type { Assets } from './assets';
import { ContentFault } from './content-fault';
import type { Concealed, FileContext } from './file-context';
import { createParser, type Format, type Parser } from './parse';
import { preprocess } from './preprocess';
import { admonitionKeywords } from './remark/admonitions';
import { notePrefix, setFootnotesApart } from './render/footnotes';

export type ContentNote = Fault & { broken?: true };

/** What parsing one file found out, and what its result depends on. */
export interface Findings {
  headingIds: string[];
  contentTitle?: string;
  /** The address of the file that the front matter's `image` names by its path. */
  image?: string;
  links: { url: string; file: string; line?: number }[];
  faults: ContentNote[];
  /** What is a fault only if that component is a restricted block under another name. */
  doubts: { component: string; fault: Fault }[];
  files: string[];
  /** The files that links named, whether or not they are pages. */
  linkedFiles: string[];
}

export interface MarkdownScope {
  options: ContentOptions;
  roots: string[];
  pageUrl(path: string): string | undefined;
  concealed?: Concealed;
}

export interface ParsedFile {
  tree: Root;
  findings: Findings;
  /** The line of the file for a line of the text that the parser saw. */
  lineInFile(line: number | undefined): number | undefined;
}

const SYNTAX_REMEDY = 'In MDX, "{" and "<" start code: write "\\{" or "\\<" for the sign itself, and close every tag.';

function nestingFault(file: string, line: number): ContentFault {
  return new ContentFault('This page is nested too deeply', 'Flatten its lists, quotes, brackets or elements.', {
    file,
    line,
  });
}

function syntaxFault(error: unknown, file: string, lineInFile: ParsedFile['lineInFile']): ContentFault {
  if (error instanceof RangeError) return nestingFault(file, 1);
  const { line, source } = error as { line?: number; source?: string };
  const inMessage = /\((\d+):\d+(?:-\d+:\d+)?\)/;
  const cause = messageOf(error);
  const at = { file, line: lineInFile(Number(inMessage.exec(cause)?.[1]) || line) ?? 1 };
  if (!source)
    return new ContentFault(`A remark or rehype plugin failed: ${cause}`, 'Mend the page or the plugin.', at);
  return new ContentFault(cause.replace(new RegExp(` ?${inMessage.source}`, 'g'), ''), SYNTAX_REMEDY, at);
}

/** Parses a site's Markdown files, each with the plugins of the content folder that uses it. */
export class MarkdownFiles {
  readonly #parsers = new Map<ContentOptions, Partial<Record<Format, Parser>>>();
  readonly #folder: string;
  readonly #config: SiteConfig;
  readonly #assets: Assets;

  constructor(folder: string, config: SiteConfig, assets: Assets) {
    this.#folder = folder;
    this.#config = config;
    this.#assets = assets;
  }

  #parserFor(path: string, frontMatter: Split['frontMatter'], options: ContentOptions): Parser {
    const wanted = (isRecord(frontMatter.mdx) && frontMatter.mdx.format) || this.#config.markdown.format;
    const format = wanted === 'md' || (wanted === 'detect' && !/\.mdx$/i.test(path)) ? 'md' : 'mdx';
    const parsers = this.#parsers.get(options) ?? {};
    this.#parsers.set(options, parsers);
    parsers[format] ??= createParser(format, this.#config, options);
    return parsers[format];
  }

  async parse(path: string, { content, frontMatter, lineOffset }: Split, scope: MarkdownScope): Promise<ParsedFile> {
    const file = posixRelative(this.#folder, path);
    const written = this.#config.markdown.preprocessor?.({ filePath: path, fileContent: content }) ?? content;
    const { text, lines, tooDeep } = preprocess(written, admonitionKeywords(scope.options.admonitions));
    if (tooDeep) throw nestingFault(file, tooDeep + lineOffset);
    const lineInFile = (line: number | undefined): number | undefined => line && (lines[line - 1] ?? line) + lineOffset;

    const asked: Pick<Findings, 'faults' | 'doubts' | 'files' | 'linkedFiles'> = {
      faults: [],
      doubts: [],
      files: [],
      linkedFiles: [],
    };
    const context: FileContext = {
      path,
      siteFolder: this.#folder,
      roots: scope.roots,
      staticFolders: this.#config.staticDirectories.map((name) => resolve(this.#folder, name)),
      concealed: scope.concealed,
      assetUrl: this.#assets.urlOf,
      pageUrl(target) {
        asked.linkedFiles.push(target);
        return scope.pageUrl(target);
      },
      exists(target) {
        asked.files.push(target);
        return isFile(target);
      },
      report: (fault) => void asked.faults.push({ ...fault, file, line: lineInFile(fault.line) }),
      doubt: (component, fault) =>
        void asked.doubts.push({ component, fault: { ...fault, file, line: lineInFile(fault.line) } }),
      found: { headingIds: [], links: [] },
    };
    try {
      const tree = await this.#parserFor(path, frontMatter, scope.options)(text, frontMatter, context);
      const links = context.found.links.map(({ url, line }) => ({ url, file, line: lineInFile(line) }));
      return { tree, lineInFile, findings: { ...context.found, ...asked, links } };
    } catch (error) {
      throw syntaxFault(error, file, lineInFile);
    }
  }

  /** Parses a file that a page imports. It is shown to whoever reads that page, so it can have no rule of its own. */
  async parsePartial(path: string, scope: MarkdownScope): Promise<ParsedFile & Split> {
    const file = posixRelative(this.#folder, path);
    const text = readText(path);
    const faults = new Faults();
    const split = splitFrontMatter(text, file, faults) ?? { content: '', frontMatter: {}, lineOffset: 0 };
    const rule = ruleIn(split.frontMatter, { file, text }, faults);
    if (rule && rule.kind !== 'public') {
      faults.error(
        { file, line: 1 },
        'This file has an "access" rule, which would not hold in the page that imports it',
        'Put <Restricted> around its text, or around the place where it is shown.',
      );
    }
    const parsed = await this.parse(path, split, scope);
    parsed.findings.faults.push(...faults.list);
    setFootnotesApart(parsed.tree, notePrefix(this.#config), shortHash(file).slice(0, 6));
    return { ...split, ...parsed };
  }
}
