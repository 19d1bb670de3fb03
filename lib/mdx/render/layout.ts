import type { Program } from 'estree';
import type { ElementContent, RootContent } from 'hast';

type Statement = Program['body'][number];

export function hasLayout(header: readonly RootContent[]): boolean {
  return header.some(
    (node) =>
      node.type === 'mdxjsEsm' && node.data?.estree?.body.some(({ type }) => type === 'ExportDefaultDeclaration'),
  );
}

/** All of a page as the one block that its layout wraps. */
export function wholePage(blocks: RootContent[]): RootContent {
  const block: RootContent = {
    type: 'mdxJsxFlowElement',
    name: null,
    attributes: [],
    children: blocks as ElementContent[],
  };
  return Object.assign(block, { isWholePage: true });
}

/** A layout that has a name stays declared, since the page may use it by that name. */
function withoutDefault(statement: Statement): Statement[] {
  if (statement.type !== 'ExportDefaultDeclaration') return [statement];
  const { declaration } = statement;
  const isDeclared = declaration.type === 'FunctionDeclaration' || declaration.type === 'ClassDeclaration';
  return isDeclared && declaration.id ? [{ ...declaration, id: declaration.id }] : [];
}

/** A page's imports and exports for some of its blocks. A part that is cut out of the page is inside the layout already. */
export function headerAround(header: RootContent[], blocks: readonly RootContent[]): RootContent[] {
  if (!hasLayout(header) || blocks.length === 0 || blocks.some((block) => 'isWholePage' in block)) return header;
  return header.map((node) => {
    if (node.type !== 'mdxjsEsm' || !node.data?.estree) return node;
    const { estree } = node.data;
    return { ...node, data: { estree: { ...estree, body: estree.body.flatMap(withoutDefault) } } };
  });
}
