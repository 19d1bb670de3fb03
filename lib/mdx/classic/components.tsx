import { createElement, type ReactElement, type ReactNode } from 'react';
import type { THEME_REFERENCES } from '../../model/element-tree';
import { STANDARD_COMPONENTS } from '../../theme/api/mdx-components';
import { usePage } from '../../theme/api/page-context';
import { TocInline } from '../../theme/content/basics';
import { Link } from '../../theme/content/link';
import { MARKER_TAG } from '../../theme/content/markers';
import { Restricted } from '../../theme/content/per-reader-components';
import type { Props } from '../../theme/content/to-hast-properties';
import { codeOutlineAttributes } from './code-outline';
import { type Outline, reference } from './reference';

/** What Markdown itself makes, and a theme's `MDXComponents` may therefore replace. */
const MARKDOWN_TAGS =
  'blockquote br code del em h1 h2 h3 h4 h5 h6 hr img input li ol p pre section strong sup table tbody td th thead tr ul';

function label(text: unknown, isGenerated = false): ReactNode {
  if (typeof text !== 'string' && typeof text !== 'number') return undefined;
  return (
    <div className="carrel-admonition__heading" data-generated={isGenerated ? '' : undefined}>
      {text}
    </div>
  );
}

function asItself(tag: string): (props: Props) => Outline {
  return ({ metastring: _meta, live: _live, ...attributes }) => ({ tag, attributes });
}

function linkOutline(props: Props): Outline {
  const { children: _children, ...attributes } = (Link(props) as ReactElement<Props>).props;
  return { tag: 'a', attributes };
}

const admonitionOutline = ({ type = 'note', title, id }: Props): Outline => ({
  tag: 'div',
  attributes: { id, className: `theme-admonition theme-admonition-${type}` },
  before: label(title) ?? label(type, true),
});
const detailsOutline = ({ summary, id }: Props): Outline => ({
  tag: 'details',
  attributes: { id },
  before: label(summary),
});
const diagramOutline = ({ value }: Props): Outline => ({ tag: 'div', attributes: { 'data-diagram': value } });

function codeOutline(props: Props, children: ReactNode): Outline {
  const isFence = typeof children === 'string' && children.endsWith('\n');
  return isFence ? { tag: 'code', attributes: codeOutlineAttributes({ ...props, children }) } : asItself('code')(props);
}

function tabsOutline({ values }: Props): Outline {
  const tabs = (Array.isArray(values) ? values : []).map((tab) => (
    <div key={tab.value} data-value={tab.value}>
      {typeof tab.label === 'string' ? tab.label : tab.value}
    </div>
  ));
  return { tag: 'div', attributes: { className: 'theme-tabs-container' }, before: <div role="tablist">{tabs}</div> };
}

const OUTLINES: Record<(typeof THEME_REFERENCES)[number], (props: Props, children: ReactNode) => Outline> = {
  Admonition: admonitionOutline,
  CodeBlock: (props, children) => ({ tag: 'pre', attributes: codeOutlineAttributes({ ...props, children }) }),
  Details: detailsOutline,
  Heading: ({ as, id }) => ({ tag: String(as), attributes: { id } }),
  TabItem: (props) => ({
    tag: 'div',
    attributes: { role: 'tabpanel', 'data-value': props.value },
    before: label(props.label ?? props.value),
  }),
  Tabs: tabsOutline,
  ThemedImage: ({ sources, alt }) => ({
    tag: 'span',
    before: Object.entries(sources ?? {}).map(([mode, src]) => (
      <img key={mode} src={String(src)} alt={String(alt ?? '')} className={`carrel-only-${mode}`} />
    )),
  }),
  TOCInline: (props) => ({
    tag: 'div',
    before: Array.isArray(props.toc) ? <TocInline {...props} toc={props.toc} /> : undefined,
  }),
};

export const THEME_COMPONENTS = Object.fromEntries(
  Object.entries(OUTLINES).map(([name, outlineOf]) => [name, reference(`@${name}`, outlineOf)]),
);

export const LinkReference = reference('@Link', linkOutline);

export function HeadReference({ children }: Props): ReactNode {
  return usePage().live ? null : createElement(MARKER_TAG, { mark: { kind: 'head' } }, children);
}

const { DocCardList, DocTable, DocRef, DocMeta, SeeAlso } = STANDARD_COMPONENTS;

/** The names in `MDXComponents` that stay with the theme. A site's other capitalised names go with the pages that use them. */
export const THEME_OWNED_NAME = /^([a-z]|Details$|Head$)/;

export const MDX_COMPONENTS: Record<string, unknown> = {
  ...Object.fromEntries(MARKDOWN_TAGS.split(' ').map((tag) => [tag, reference(`:${tag}`, asItself(tag))])),
  code: reference(':code', codeOutline),
  a: reference(':a', linkOutline),
  admonition: reference(':admonition', admonitionOutline),
  mermaid: reference(':mermaid', diagramOutline),
  details: reference(':details', detailsOutline),
  Details: reference(':Details', detailsOutline),
  Head: HeadReference,
  Tabs: THEME_COMPONENTS.Tabs,
  TabItem: THEME_COMPONENTS.TabItem,
  DocCardList,
  DocTable,
  DocRef,
  DocMeta,
  SeeAlso,
};

/** The components that a page may use without importing them, at build time under the classic theme. */
export function classicMdxComponents(): Record<string, unknown> {
  const { overrides, placeholders } = usePage();
  const own = Object.entries((overrides.MDXComponents as object | undefined) ?? {}).map(([name, component]) => [
    name,
    THEME_OWNED_NAME.test(name) ? (MDX_COMPONENTS[name] ?? reference(`:${name}`, asItself(name))) : component,
  ]);
  const CarrelPlaceholder = ({ at }: { at: string }): ReactNode => placeholders?.[Number(at)];
  return { ...MDX_COMPONENTS, ...Object.fromEntries(own), Restricted, CarrelPlaceholder };
}
