import type { ElementContent, RootContent } from 'hast';
import { isJsx, type JsxNode, jsxAttributes } from '../../model/jsx-nodes';
import { getFootnoteConditions } from './footnotes';

/** What the server fills in for each reader, and so must not be compiled into code for the browser. */
const SERVER_ONLY_COMPONENTS = ['Restricted', 'DocTable', 'DocRef', 'DocMeta', 'SeeAlso'];

const PLACEHOLDER_COMPONENT = 'CarrelPlaceholder';

function hasLiteralItems({ attributes }: JsxNode): boolean {
  return attributes.some(({ value }) => typeof value === 'object' && value?.value.trimStart().startsWith('['));
}

export function isServerOnly(node: RootContent): boolean {
  if (!isJsx(node)) return getFootnoteConditions(node) !== undefined;
  return SERVER_ONLY_COMPONENTS.includes(node.name ?? '') || (node.name === 'DocCardList' && hasLiteralItems(node));
}

/** Copies a block with a numbered placeholder for each server-only node, and returns those nodes as `cut`. */
export function extractServerOnlyNodes(block: RootContent): { block: RootContent; cut: RootContent[] } {
  const cut: RootContent[] = [];
  const copy = (node: RootContent): RootContent => {
    if (isServerOnly(node)) {
      return {
        type: isJsx(node) ? node.type : 'mdxJsxFlowElement',
        name: PLACEHOLDER_COMPONENT,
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

/** Whether compiled code still contains a restricted block, in an expression, an export or a partial. */
export function containsRestrictedBlock(code: string): boolean {
  return /\b_?jsxs?\d*\(\s*(?:[\w$]+\.)?Restricted\b|<Restricted\b|from\s*["']@theme(?:-\w+)?\/Restricted["']/.test(
    code,
  );
}
