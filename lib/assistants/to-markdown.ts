import type { Element, ElementContent, Root } from 'hast';
import { fromHtml } from 'hast-util-from-html';
import { toMdast } from 'hast-util-to-mdast';
import { toString as textOf } from 'hast-util-to-string';
import { h } from 'hastscript';
import { gfmToMarkdown } from 'mdast-util-gfm';
import { toMarkdown } from 'mdast-util-to-markdown';

const classesOf = ({ properties }: Element): string[] => [properties.className ?? []].flat().map(String);
const elementsIn = ({ children }: Element): Element[] => children.filter((child) => child.type === 'element');
const bold = (children: ElementContent[]): Element => h('p', h('strong', children));
const fence = (code: string, language?: string): Element =>
  h('pre', h('code', { className: language === 'language-text' ? undefined : language }, code));

function tabs(set: Element): ElementContent[] {
  const [labels = [], panels = []] = elementsIn(set).map(elementsIn);
  return panels.flatMap((panel) => [
    bold(labels.find((tab) => tab.properties.dataValue === panel.properties.dataValue)?.children ?? []),
    ...simplified(panel.children),
  ]);
}

function simplify(node: Element): ElementContent[] {
  const classes = classesOf(node);
  if ('dataChrome' in node.properties || classes.some((name) => /^(hash-link|carrel-only-dark|katex-html)$/.test(name)))
    return [];
  if (node.content) return simplified(node.content.children as ElementContent[]);
  if (node.properties.dataDiagram) return [fence(String(node.properties.dataDiagram), 'language-mermaid')];
  if (node.tagName === 'pre')
    return [
      fence(
        textOf(node),
        classes.find((name) => name.startsWith('language-')),
      ),
    ];
  if (classes.includes('theme-tabs-container')) return tabs(node);
  if (classes.includes('carrel-admonition__heading') || node.tagName === 'summary')
    return [bold(simplified(node.children))];
  if (classes.includes('theme-doc-card-container')) {
    const [title, description] = elementsIn(node).map(textOf);
    return [h('p', h('a', { href: node.properties.href }, title), description && `: ${description}`)];
  }
  return [
    {
      ...node,
      tagName: classes.includes('theme-admonition') ? 'blockquote' : node.tagName,
      children: simplified(node.children),
    },
  ];
}

function simplified(nodes: ElementContent[]): ElementContent[] {
  return nodes.flatMap((node) => (node.type === 'element' ? simplify(node) : node.type === 'text' ? [node] : []));
}

/** Markdown from the HTML that a reader is sent, so that it holds their blocks and tables and nobody else's. */
export function markdownFromHtml(html: string): string {
  const tree: Root = {
    type: 'root',
    children: simplified(fromHtml(html, { fragment: true }).children as ElementContent[]),
  };
  return toMarkdown(toMdast(tree), { bullet: '-', rule: '-', extensions: [gfmToMarkdown({ tablePipeAlign: false })] });
}
