import type { Element, ElementContent, RootContent } from 'hast';
import { toHtml } from 'hast-util-to-html';
import type { Gate } from '../../access/block';
import type { HtmlTag } from '../../site/model';
import { markOf } from '../../theme/content/marks';
import type { Body, Gated, Section, Slot } from '../body';

export interface Facts extends Pick<Body, 'toc' | 'head'> {
  sections: Section[];
  /** The first line of the first paragraph that every reader of the page sees. */
  excerpt: string;
  anchors: string[];
  links: ({ href: string } & Gated)[];
  /** Every address in an attribute, since any of them may be a file that the page uses. */
  urls: ({ url: string } & Gated)[];
  slots: Slot[];
  blockRoles: string[];
  hasBlocks: boolean;
}

const KEPT_IN_TOC = new Set(['code', 'em', 'strong', 'del', 'sub', 'sup']);
const INLINE = new Set([...KEPT_IN_TOC, 'a', 'b', 'i', 'span', 'kbd', 'mark', 'abbr', 'u', 's', 'small']);
const SILENT = new Set(['script', 'style', 'svg', 'button', 'annotation']);

function isChrome({ tagName, properties }: Element): boolean {
  return SILENT.has(tagName) || 'dataChrome' in properties || [properties.className].flat().includes('hash-link');
}

/** What everyone sees of some nodes, with only the markup that suits a table of contents. */
function plainMarkup(nodes: readonly RootContent[], kept: ReadonlySet<string>): ElementContent[] {
  return nodes.flatMap((node): ElementContent[] => {
    if (node.type === 'text') return [node];
    if (node.type === 'mdxJsxTextElement') return node.name === 'Restricted' ? [] : plainMarkup(node.children, kept);
    if (node.type !== 'element' || markOf(node) || isChrome(node)) return [];
    const children = plainMarkup(node.children, kept);
    return kept.has(node.tagName) ? [{ type: 'element', tagName: node.tagName, properties: {}, children }] : children;
  });
}

export function tocValue(nodes: readonly RootContent[]): string {
  return toHtml(plainMarkup(nodes, KEPT_IN_TOC), { characterReferences: { useNamedReferences: true } }).trim();
}

function openText(nodes: readonly RootContent[]): string {
  return plainMarkup(nodes, new Set())
    .map((node) => (node.type === 'text' ? node.value : ''))
    .join('')
    .trim();
}

/** The addresses in some text: a list of sources, a style, raw HTML or code. */
export function urlsIn(text: string): string[] {
  const quoted = [
    ...text.matchAll(/["'`(]((?:\.{0,2}\/|https?:)[^"'`()\n]{1,500}|[\w/-]{1,200}\.[a-z]\w{1,4})["'`)]/g),
  ].map(([, url = '']) => url);
  return [...quoted, ...(text.length < 2000 ? [text, ...text.split(/[\s,]+/)] : [])].filter((url) => /[./]/.test(url));
}

export function headTag({ tagName, properties, children }: Element): HtmlTag {
  const attributes = Object.entries(properties).flatMap(([name, value]) =>
    value === undefined || value === null ? [] : [[name, value === true || [value].flat().join(' ')]],
  );
  const innerHTML = children.map((child) => ('value' in child ? child.value : '')).join('');
  return { tagName, attributes: Object.fromEntries(attributes), innerHTML: innerHTML || undefined };
}

/** Everything that is known about a page comes from one walk of what it rendered, with the blocks on the way. */
export function factsOf(nodes: readonly RootContent[], headingIds: ReadonlySet<string>): Facts {
  const facts: Facts = {
    toc: [],
    head: [],
    sections: [],
    excerpt: '',
    anchors: [],
    links: [],
    urls: [],
    slots: [],
    blockRoles: [],
    hasBlocks: false,
  };
  const sections = new Map<string, Section>();
  let under = { id: '', heading: '' };

  function addText(text: string, { gates }: Gated): void {
    const key = gates ? `${under.id} ${JSON.stringify(gates)}` : under.id;
    const section = sections.get(key) ?? { ...under, text: '', gates };
    section.text += text;
    sections.set(key, section);
  }

  function addUrls(node: Element, where: Gated): void {
    for (const [name, value] of Object.entries(node.properties)) {
      if (name === 'className' || name === 'd' || !value || typeof value === 'number' || value === true) continue;
      if (name === 'id' || (name === 'name' && node.tagName === 'a')) facts.anchors.push(String(value));
      else for (const url of new Set(urlsIn(String(value)))) facts.urls.push({ url, ...where });
    }
    const { href, dataUnchecked } = node.properties;
    if (node.tagName === 'a' && typeof href === 'string' && dataUnchecked === undefined && !isChrome(node))
      facts.links.push({ href, ...where });
  }

  function walkGated(nodes: readonly RootContent[], gate: Gate, { gates = [] }: Gated): void {
    // Words after a block are not under the block's last heading for those who never see it.
    const before = under;
    walk(nodes, { gates: [...gates, gate] });
    under = before;
  }

  function walkElement(node: Element, where: Gated): void {
    const mark = markOf(node);
    if (mark?.kind === 'block') {
      facts.hasBlocks = true;
      if (mark.rule.kind === 'roles') facts.blockRoles.push(...mark.rule.roles);
      walkGated(node.children, { rule: mark.rule }, where);
      walkGated(mark.fallback, { rule: mark.rule, fallback: true }, where);
    } else if (mark?.kind === 'head') {
      for (const tag of node.children.filter((child) => child.type === 'element')) {
        addUrls(tag, where);
        facts.head.push({ ...headTag(tag), ...where });
      }
    } else if (mark?.kind === 'live') walk([...node.children, ...mark.holes.flat()], where);
    else if (mark?.kind === 'slot') {
      facts.slots.push(mark.slot);
      if (mark.slot.kind === 'cards')
        facts.urls.push(...urlsIn(JSON.stringify(mark.slot)).map((url) => ({ url, ...where })));
    } else if (!mark) walkOrdinary(node, where);
  }

  function walkOrdinary(node: Element, where: Gated): void {
    addUrls(node, where);
    if (isChrome(node) && node.tagName !== 'svg' && node.tagName !== 'style') return;
    const id = String(node.properties.id);
    if (/^h[2-6]$/.test(node.tagName) && headingIds.has(id)) {
      facts.toc.push({ value: tocValue(node.children), id, level: Number(node.tagName[1]), ...where });
      under = { id, heading: openText(node.children) };
      addText('', where);
      walk(
        node.children.filter((child) => child.type === 'element' && child.tagName !== 'code'),
        where,
      );
      return;
    }
    if (node.tagName === 'p' && !where.gates) facts.excerpt ||= openText(node.children).split('\n')[0] ?? '';
    walk(node.content?.children ?? node.children, where, node.tagName === 'style' || node.tagName === 'h1');
    if (!INLINE.has(node.tagName)) addText(' ', where);
  }

  function walk(nodes: readonly RootContent[], where: Gated, silent = false): void {
    for (const node of nodes) {
      if (node.type === 'element') walkElement(node, where);
      else if (node.type === 'text' && !silent) addText(node.value, where);
      else if (node.type === 'raw') {
        if (!node.value.startsWith('<span class="token-line'))
          facts.urls.push(...urlsIn(node.value).map((url) => ({ url, ...where })));
        if (!silent) addText(textOfMarkup(node.value), where);
      }
    }
  }

  walk(nodes, {});
  facts.sections = [...sections.values()]
    .map((section) => ({ ...section, text: section.text.replace(/\s+/g, ' ').trim() }))
    .filter(({ text, heading }) => text || heading);
  return facts;
}

const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"' };

function textOfMarkup(html: string): string {
  return html.replace(/<[^<>]*>/g, '').replace(/&(lt|gt|amp|quot);/g, (_, name: string) => ENTITIES[name] ?? '');
}
