import type { Root, RootContent } from 'hast';
import { toString as textOf } from 'hast-util-to-string';
import type { PluggableList } from 'unified';
import { SKIP, visit } from 'unist-util-visit';
import type { TocEntry } from './body';
import { isJsx } from './jsx-nodes';
import { tocValue } from './render/facts';
import { declaredNames } from './render/header';
import { treeToCode } from './to-code';

/** The names that every page may use without declaring them. */
export type Globals = Record<string, unknown>;

export function isHeader(node: RootContent): boolean {
  return node.type === 'mdxjsEsm';
}

/** The headings that are written in a tree outside restricted blocks. */
export function writtenToc(tree: Root): TocEntry[] {
  const toc: TocEntry[] = [];
  visit(tree, (node) => {
    if (isJsx(node, 'Restricted')) return SKIP;
    if (
      node.type === 'element' &&
      /^h[2-6]$/.test(node.tagName) &&
      node.properties.id !== 'footnote-label' &&
      textOf(node)
    ) {
      toc.push({ value: tocValue(node.children), id: String(node.properties.id), level: Number(node.tagName[1]) });
    }
    return undefined;
  });
  return toc;
}

/** A tree as a module that also exports the globals which it does not declare itself. */
export function moduleCode(tree: Root, path: string, globals: Globals, recmaPlugins: PluggableList): string {
  const declared = declaredNames(tree.children);
  const missing = Object.entries(globals).filter(([name]) => !declared.has(name));
  return (
    missing.map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};\n`).join('') +
    treeToCode(tree, path, recmaPlugins)
  );
}
