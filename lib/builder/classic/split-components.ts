// A site's `MDXComponents` is part of the theme, which every reader is sent. The components that it adds may hold data
// that is meant for one page, so they are taken out of it and bundled with the pages that use them.
import { parse } from 'acorn';
import { type Loader, transformSync } from 'esbuild';
import type { Node, Program, Property } from 'estree';
import { THEME_OWNED_NAME } from '../../mdx/classic/components';
import { removeUnusedCode } from '../../mdx/render/esm';

type Span = Node & { start: number; end: number };

/** The entries of the default export, with those of the file's own objects that are spread or assigned into it. */
function findEntries({ body }: Program): Property[] {
  const declarators = body.flatMap((node) => (node.type === 'VariableDeclaration' ? node.declarations : []));
  function entriesOf(node: Node | null | undefined): Property[] {
    if (node?.type === 'Property') return [node];
    if (node?.type === 'SpreadElement') return entriesOf(node.argument);
    if (node?.type === 'ObjectExpression') return node.properties.flatMap(entriesOf);
    if (node?.type === 'CallExpression' && isObjectAssign(node.callee)) return node.arguments.flatMap(entriesOf);
    if (node?.type !== 'Identifier') return [];
    return entriesOf(declarators.find(({ id }) => id.type === 'Identifier' && id.name === node.name)?.init);
  }
  const exported = body.find((node) => node.type === 'ExportDefaultDeclaration')?.declaration as Node | undefined;
  return [...new Set(entriesOf(exported))];
}

function isObjectAssign(node: Node): boolean {
  if (node.type !== 'MemberExpression') return false;
  return Reflect.get(node.object, 'name') === 'Object' && Reflect.get(node.property, 'name') === 'assign';
}

/** The file with only the theme's own names, or with only the names that are given. A map from another file stays whole. */
export function keepComponents(written: string, loader: Loader, names?: string[]): string {
  let code = transformSync(written, { loader, jsx: 'automatic' }).code;
  const program = parse(code, { ecmaVersion: 'latest', sourceType: 'module' }) as unknown as Program;
  const entries = findEntries(program) as (Property & Span)[];
  for (const { computed, key, start, end } of entries.sort((a, b) => b.start - a.start)) {
    const name = key.type === 'Identifier' ? key.name : String(Reflect.get(key, 'value'));
    const isKept = computed || (names ? names.includes(name) : THEME_OWNED_NAME.test(name));
    if (!isKept) code = `${code.slice(0, start)}...null${code.slice(end)}`;
  }
  return removeUnusedCode(code);
}

/** The names that compiled MDX takes from `MDXComponents`, other than the theme's own. */
export function globalComponentNames(code: string): string[] {
  const names = [...code.matchAll(/_missingMdxReference\("([\w$]+)/g)].map(([, name = '']) => name);
  return [...new Set(names)].filter((name) => !THEME_OWNED_NAME.test(name) && name !== 'CarrelPlaceholder').sort();
}
