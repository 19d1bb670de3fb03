import { realpathSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import type { RootContent } from 'hast';
import type { BlockRule, BorrowedRule } from '../access/block';
import { parseRule } from '../access/rule';
import { isInFolder, posixRelative } from '../site/files';
import { readText } from '../site/read-text';
import type { CompileContext } from './compile-context';
import type { PageJob } from './job';
import { isEsmNode } from './module-code';
import { MARKDOWN_FILE } from './modules/data-modules';
import type { ModuleSource } from './modules/source';
import { containsCode } from './render/block-contents';
import { esmUsedByBlocks } from './render/esm';

/** The specifiers that some nodes load with `import`, `import()` or `require()`. */
function collectSpecifiers(value: unknown, found = new Set<string>()): Set<string> {
  if (typeof value !== 'object' || value === null) return found;
  const node = value as {
    type?: string;
    source?: { value?: unknown };
    callee?: { name?: string };
    arguments?: { value?: unknown }[];
  };
  const specifier =
    node.callee?.name === 'require'
      ? node.arguments?.[0]?.value
      : node.type?.startsWith('Import') && node.source?.value;
  if (typeof specifier === 'string') found.add(specifier);
  for (const [key, child] of Object.entries(node))
    if (key !== 'position' && key !== 'loc') collectSpecifiers(child, found);
  return found;
}

/** The rules of the restricted blocks in a page or partial that is imported as text. Unreadable roles admit only admins. */
function rulesInSourceText({ path, findings }: ModuleSource): BlockRule[] {
  if (findings || !MARKDOWN_FILE.test(path)) return [];
  return [...readText(path).matchAll(/<Restricted\b(?:\s+roles=("[^"]*"|'[^']*'|\{[^}]*\}))?/g)].map(
    ([, roles = '']) => {
      const parsed = parseRule([...roles.matchAll(/["']([^"']+)["']/g)].map(([, role]) => role));
      return 'rule' in parsed ? parsed.rule : { kind: 'roles', roles: [] };
    },
  );
}

/** Tells which of a page's modules each of its blocks uses. It must be asked after those modules have run. */
export class BlockImports {
  readonly #job: PageJob;
  readonly #compileContext: CompileContext;
  readonly #nodes: RootContent[];

  constructor(job: PageJob, compileContext: CompileContext, nodes: RootContent[]) {
    this.#job = job;
    this.#compileContext = compileContext;
    this.#nodes = nodes;
  }

  #resolve(blocks: RootContent[]): { modules: Set<ModuleSource>; names: Set<string> } {
    const { header, names } = esmUsedByBlocks(this.#nodes.filter(isEsmNode), blocks);
    const specifiers = [...collectSpecifiers([header, blocks])];
    return {
      names,
      modules: new Set(specifiers.flatMap((one) => this.#compileContext.loader.sourcesOf(one, this.#job.source.path))),
    };
  }

  modulesOf(blocks: RootContent[]): Set<ModuleSource> {
    return this.#resolve(blocks).modules;
  }

  /** The rule for using a file that lies in a folder which may be restricted while the page is not. */
  ruleFor(file: string): BorrowedRule | undefined {
    const { setup } = this.#compileContext;
    const { page, source } = this.#job;
    if (file.includes(`${sep}node_modules${sep}`) || file === source.path) return undefined;
    const path = realpathSync(file);
    const roots = setup.contentFolders.filter((root) => isInFolder(path, root));
    // Where the docs are the whole site folder, `src` is still not part of them.
    const src = join(realpathSync(setup.folder), 'src');
    if (!roots.some((root) => !isInFolder(path, src) || isInFolder(root, src))) return undefined;
    const mayBePage = MARKDOWN_FILE.test(path) && !basename(path).startsWith('_');
    if (!mayBePage && isInFolder(source.path, dirname(path))) return undefined;
    return { kind: 'borrowed', file: posixRelative(setup.folder, path), page: page.place };
  }

  /** The rules of the files whose content a block shows. A picture or a stylesheet is guarded as a file instead. */
  borrowedBy(block: RootContent): BlockRule[] {
    if (!containsCode(block)) return [];
    const { modules, names } = this.#resolve([block]);
    // The page's `toc` has the headings of all its partials.
    const partials = names.has('toc')
      ? [...this.modulesOf(this.#nodes.filter((node) => !isEsmNode(node)))].filter(({ headings }) => headings?.length)
      : [];
    const shown = [...modules, ...partials].filter(({ isUrl, style, isPackage }) => !isUrl && !style && !isPackage);
    const paths = [...new Set(shown.map(({ path }) => path))].sort();
    return [...paths.flatMap((path) => this.ruleFor(path) ?? []), ...shown.flatMap(rulesInSourceText)];
  }
}
