import Slugger from 'github-slugger';
import type { Heading, Root } from 'mdast';
import { toString as textOf } from 'mdast-util-to-string';
import { visit } from 'unist-util-visit';
import type { VFile } from 'vfile';
import { contextOf } from '../file-context';
import { openText, plainText } from './open-text';

const WRITTEN_ID = /\{#([^{}]+)\}$/;
const COMMENT_ID = /^\s*(?:\/\*|<!--)\s*#(\S+)\s.*?(?:\*\/|-->)\s*$|^\s*(?:\/\*|<!--)\s*#(\S+?)(?:\*\/|-->)\s*$/;

/** Takes an id that the author wrote off the end of a heading. */
function takeWrittenId({ children }: Heading): string | undefined {
  const last = children.at(-1);
  if (last?.type === 'mdxTextExpression' || last?.type === 'html') {
    const [, spaced, tight] = COMMENT_ID.exec(last.value) ?? [];
    if (spaced ?? tight) children.pop();
    return spaced ?? tight;
  }
  // A colon in the id splits it into a text and a directive, so the end may be several nodes.
  const start = children.findLastIndex((child) => child.type === 'text' && child.value.includes('{#'));
  const first = children[start];
  const tail = children
    .slice(start)
    .map((child) => (child.type === 'textDirective' ? `:${child.name}` : textOf(child)))
    .join('');
  const match = WRITTEN_ID.exec(tail);
  if (first?.type !== 'text' || !match) return undefined;
  first.value = tail.slice(0, match.index).trimEnd();
  children.length = start + 1;
  return match[1]?.trim();
}

export function headingIds(options: { maintainCase: boolean }): (tree: Root, file: VFile) => void {
  return (tree, file) => {
    const { found, concealed } = contextOf(file);
    const slugger = new Slugger();
    // Concealed headings are known by the ids that they had when nothing was known of them.
    const firstSlugger = concealed && new Slugger();
    visit(tree, 'heading', (heading) => {
      const given = heading.data?.hProperties?.id;
      const slug = (): string => {
        const words = heading.children.filter(({ type }) => type !== 'html');
        const firstId = firstSlugger?.slug(openText(words), options.maintainCase) ?? '';
        const holdsBlock = concealed?.ids.includes(firstId) || concealed?.levels.includes(heading.depth);
        return slugger.slug(holdsBlock ? plainText(words) : openText(words), options.maintainCase);
      };
      if (given) firstSlugger?.slug(String(given), true);
      const id = given ? slugger.slug(String(given), true) : (takeWrittenId(heading) ?? slug());
      heading.data = Object.assign(heading.data ?? {}, { id, hProperties: { ...heading.data?.hProperties, id } });
      found.headingIds.push(id);
    });
  };
}
