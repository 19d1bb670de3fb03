import type { Root } from 'mdast';
import { visit } from 'unist-util-visit';
import type { VFile } from 'vfile';
import { contextOf } from '../file-context';
import { isJsx } from '../jsx-nodes';

/**
 * Refuses what looks restricted and is not: a footnote written inside a block but used outside it,
 * and a `<Restricted>` that plain Markdown or a wrong letter case would show to everyone.
 */
export function blockFaults(): (tree: Root, file: VFile) => void {
  return (tree, file) => {
    if (!/<restricted\b/i.test(String(file.value))) return;
    const { report } = contextOf(file);
    visit(tree, (node) => {
      const line = node.position?.start.line;
      if (node.type === 'html' && /<restricted\b/i.test(node.value.replace(/<!--[\s\S]*?-->/g, ''))) {
        report({
          level: 'error',
          line,
          cause: '<Restricted> does nothing in plain Markdown',
          remedy: 'Give the page "mdx: {format: mdx}" in its front matter.',
        });
      }
      if (isJsx(node, 'restricted'))
        report({ level: 'error', line, cause: '<restricted> would restrict nothing', remedy: 'Write <Restricted>.' });
      if (!isJsx(node, 'Restricted')) return;
      const inside = new Set<unknown>();
      visit(node, (child) => void inside.add(child));
      visit(node, 'footnoteDefinition', (note) => {
        visit(tree, 'footnoteReference', (use) => {
          if (use.identifier !== note.identifier || inside.has(use)) return;
          const cause = `The footnote "${note.identifier}" is written in a restricted block but used outside it`;
          report({ level: 'error', line: use.position?.start.line, cause, remedy: 'Move the note or its use.' });
        });
      });
    });
  };
}
