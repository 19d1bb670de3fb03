import type { Nodes, Root } from 'mdast';
import type { MdxFlowExpression } from 'mdast-util-mdx';
import { mdxToMdast } from 'satteri';

type SlowParser = (text: string) => Root;

const FEATURES = { gfm: true, directive: true, frontmatter: false, math: false };

/** Thrown at anything that the two parsers are known to read differently. */
class Unsure extends Error {}

/** The native parser leaves code as text, so each piece of it goes through the other parser alone. */
function addProgram(node: { value: string; data?: object }, slow: SlowParser, [open, close] = ['{', '}']): void {
  // The other parser takes the page's indentation out of a template literal.
  if (open && /`[\s\S]*\n/.test(node.value)) throw new Unsure();
  const [parsed, ...more] = slow(open + node.value + close).children as MdxFlowExpression[];
  if (!parsed?.data?.estree || more.length > 0) throw new Unsure();
  node.data = parsed.data;
}

function complete(node: Nodes, parent: Nodes | undefined, slow: SlowParser): void {
  if (node.type === 'textDirective' || node.type === 'leafDirective' || node.type === 'break') throw new Unsure();
  if (node.type === 'containerDirective' && (parent?.type === 'blockquote' || parent?.type === 'listItem'))
    throw new Unsure();
  if (node.type === 'text' && /:[a-z]|:::/i.test(node.value) && parent?.type !== 'link') throw new Unsure();

  if (node.type === 'mdxjsEsm') addProgram(node, slow, ['', '']);
  if (node.type === 'mdxFlowExpression' || node.type === 'mdxTextExpression') addProgram(node, slow);
  if (node.type === 'mdxJsxFlowElement' || node.type === 'mdxJsxTextElement') {
    for (const { type, value } of node.attributes) {
      if (type === 'mdxJsxExpressionAttribute') throw new Unsure();
      if (value && typeof value === 'object') addProgram(value, slow);
    }
  }
  if ('children' in node) for (const child of node.children) complete(child, node, slow);
}

/**
 * Parses MDX about ten times as fast as micromark, or gives nothing where its tree might differ. A page with a
 * fault gives nothing too, so that every message comes from one parser.
 */
export function parseNatively(text: string, slow: SlowParser): Root | undefined {
  // Where a restricted block ends is too weighty to have two opinions on.
  if (/\bRestricted\b|<!--|\\$/m.test(text) || process.env.CARREL_PARSER === 'micromark') return undefined;
  try {
    const tree = mdxToMdast(text, { features: FEATURES }) as Root;
    complete(tree, undefined, slow);
    return tree;
  } catch {
    return undefined;
  }
}
