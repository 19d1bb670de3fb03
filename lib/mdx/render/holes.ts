import type { ElementContent, RootContent } from 'hast';
import { isJsx, type JsxNode, jsxAttributes } from '../jsx-nodes';
import { gatesOfNote } from './footnotes';

/** What the server fills in for each reader, and so must not be compiled into code for the browser. */
const SERVER_ONLY = ['Restricted', 'DocTable', 'DocRef', 'DocMeta', 'SeeAlso'];

const HOLE = 'CarrelHole';

function hasWrittenItems({ attributes }: JsxNode): boolean {
  return attributes.some(({ value }) => typeof value === 'object' && value?.value.trimStart().startsWith('['));
}

function isServerOnly(node: RootContent): boolean {
  if (!isJsx(node)) return gatesOfNote(node) !== undefined;
  return SERVER_ONLY.includes(node.name ?? '') || (node.name === 'DocCardList' && hasWrittenItems(node));
}

/** A copy of a block with a numbered hole in place of each part that only the server may hold. */
export function withHoles(block: RootContent): { block: RootContent; cut: RootContent[] } {
  const cut: RootContent[] = [];
  const copy = (node: RootContent): RootContent => {
    if (isServerOnly(node)) {
      return {
        type: isJsx(node) ? node.type : 'mdxJsxFlowElement',
        name: HOLE,
        attributes: jsxAttributes({ at: String(cut.push(node) - 1) }),
        children: [],
      } as RootContent;
    }
    return 'children' in node
      ? ({ ...node, children: node.children.map(copy) as ElementContent[] } as RootContent)
      : node;
  };
  return { block: copy(block), cut };
}

/** Whether compiled code still holds a restricted block, in an expression, an export or a partial. */
export function holdsRestricted(code: string): boolean {
  return /\b_?jsxs?\d*\(\s*(?:[\w$]+\.)?Restricted\b|<Restricted\b|from\s*["']@theme(?:-\w+)?\/Restricted["']/.test(
    code,
  );
}
