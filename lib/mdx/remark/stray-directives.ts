import type { PhrasingContent, Root } from 'mdast';
import { visit } from 'unist-util-visit';
import type { VFile } from 'vfile';
import { getFileContext } from '../file-context';

const text = (value: string): PhrasingContent => ({ type: 'text', value });

/** Puts back as text what only looked like a directive, such as the end of `deploy:staging`. */
export function strayDirectives(): (tree: Root, file: VFile) => void {
  return (tree, file) => {
    visit(tree, (node, index, parent) => {
      if (node.data || !parent || index === undefined) return undefined;
      if (node.type === 'containerDirective') {
        const remedy = 'Use a keyword such as "note", or add this one to "admonitions.keywords".';
        getFileContext(file).report({
          level: 'warning',
          line: node.position?.start.line,
          cause: `":::${node.name}" is not an admonition type, and is shown as plain text`,
          remedy,
        });
      }
      if (node.type !== 'textDirective' && node.type !== 'leafDirective') return undefined;
      const written = String(file.value).slice(node.position?.start.offset, node.position?.end.offset);
      const marks = node.type === 'textDirective' ? ':' : '::';
      const restored =
        node.children.length > 0
          ? [text(`${marks}${node.name}[`), ...node.children, text(']')]
          : [text(node.position ? written : marks + node.name)];
      parent.children.splice(
        index,
        1,
        ...(node.type === 'textDirective' ? restored : [{ type: 'paragraph' as const, children: restored }]),
      );
      return index;
    });
  };
}
