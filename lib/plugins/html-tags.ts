import type { HtmlTag } from '../site/model';
import type { WrittenTags } from './contract';

/** The tags that a plugin injects, as markup. The parser is loaded only for a site that has some. */
export async function markupOf(written: WrittenTags = []): Promise<string> {
  const tags = [written].flat();
  if (tags.length === 0) return '';
  const [{ h }, { toHtml }] = await Promise.all([import('hastscript'), import('hast-util-to-html')]);
  const markup = ({ tagName = 'meta', attributes = {}, innerHTML = '' }: Partial<HtmlTag>): string =>
    toHtml(
      { ...h(tagName), properties: attributes, children: innerHTML ? [{ type: 'raw', value: innerHTML }] : [] },
      { allowDangerousHtml: true },
    );
  return tags.map((tag) => (typeof tag === 'string' ? tag : markup(tag))).join('');
}

export async function headTagsOf(written: WrittenTags | undefined): Promise<HtmlTag[]> {
  const markup = await markupOf(written);
  if (!markup) return [];
  const [{ fromHtml }, { headTag }] = await Promise.all([import('hast-util-from-html'), import('../mdx/render/facts')]);
  return fromHtml(markup, { fragment: true }).children.flatMap((node) =>
    node.type === 'element' ? [headTag(node)] : [],
  );
}
