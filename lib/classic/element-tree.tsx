import { references } from 'carrel:theme-parts';
import Head from '@docusaurus/Head';
import Link from '@docusaurus/Link';
import { MDXProvider, useMDXComponents } from '@mdx-js/react';
import {
  createContext,
  createElement,
  type ElementType,
  Fragment,
  type ReactNode,
  useContext,
  useEffect,
  useMemo,
  useRef,
} from 'react';
import type { TreeElement, TreeNode } from '../model/element-tree';
import type { Props } from '../model/site';
import { useRendersLazyTabs } from './chrome/hidden-content';
import { FAILED_NOTICE, Guard } from './guard';
import { useLoadedPage } from './page-context';

const THEME_COMPONENTS: Record<string, ElementType> = { ...references, Head, Link };

const PlaceholderContext = createContext<ReactNode[]>([]);

function CarrelPlaceholder({ at }: { at: string }): ReactNode {
  return useContext(PlaceholderContext)[Number(at)];
}

/** A page under Carrel may use these without importing them. */
const { Tabs, TabItem, DocCardList } = references;
const GLOBAL_COMPONENTS = { Tabs, TabItem, DocCardList } as Record<string, ThemePart>;

function LiveBlock({
  entry,
  block,
  placeholders,
}: {
  entry: string;
  block: number;
  placeholders: ReactNode[];
}): ReactNode {
  const Blocks = useLoadedPage().modules[entry]?.default;
  const ofTheme = useMDXComponents();
  const components = useMemo(() => ({ ...GLOBAL_COMPONENTS, ...ofTheme, CarrelPlaceholder }), [ofTheme]);
  if (!Blocks) return FAILED_NOTICE;
  return (
    <Guard fallback={FAILED_NOTICE}>
      <PlaceholderContext.Provider value={placeholders}>
        <MDXProvider components={components}>
          <Blocks block={block} />
        </MDXProvider>
      </PlaceholderContext.Provider>
    </Guard>
  );
}

/** A table, reference or field that the server has drawn. */
function ServerHtml({ html, isInline }: { html: string; isInline: boolean }): ReactNode {
  const root = useRef<HTMLElement>(null);
  useEffect(() => {
    for (const table of root.current?.querySelectorAll<HTMLElement>('.carrel-table') ?? [])
      void import('../theme/enhance/tables').then(({ initTable }) => initTable(table));
    for (const reference of root.current?.querySelectorAll<HTMLElement>('.carrel-ref') ?? [])
      void import('../theme/enhance/hover-cards').then(({ initHoverCard }) => initHoverCard(reference));
  }, []);
  const markup = useMemo(() => ({ __html: html }), [html]);
  return createElement(isInline ? 'span' : 'div', {
    ref: root,
    className: 'carrel-run',
    dangerouslySetInnerHTML: markup,
  });
}

const isProp = (node: TreeNode): node is TreeElement => typeof node !== 'string' && node[0] === '#prop';

function toElement(node: TreeNode, components: Record<string, unknown>, isEager: boolean): ReactNode {
  if (typeof node === 'string') return node;
  const [type, written, ...inner] = node;
  const draw = (nodes: TreeNode[]): ReactNode[] => nodes.map((child) => toElement(child, components, isEager));
  const props: Props = { ...written, ...(isEager && type === '@Tabs' && { lazy: false }) };
  for (const [, own, ...value] of inner.filter(isProp))
    props[String(own?.name)] = value.length === 1 ? draw(value)[0] : createElement(Fragment, null, ...draw(value));
  const children = draw(inner.filter((child) => !isProp(child)));

  if (type === '#html')
    return <ServerHtml key={String(props.html)} html={String(props.html)} isInline={props.isInline === true} />;
  if (type === '#live')
    return <LiveBlock entry={String(props.entry)} block={Number(props.block)} placeholders={children} />;
  if (type === '#group') return createElement(Fragment, null, ...children);
  const name = type.slice(1);
  const component = type.startsWith('@')
    ? THEME_COMPONENTS[name]
    : type.startsWith(':')
      ? (components[name] ?? name)
      : type;
  return createElement(component as ElementType, props, ...children);
}

/** Draws a page's text with the components that the theme provides at this point in the tree. */
export function ElementTree({ tree }: { tree: TreeNode[] }): ReactNode {
  const components = useMDXComponents();
  const isEager = useRendersLazyTabs(tree);
  return useMemo(() => {
    // Only a block with one of the theme's larger components in it can throw.
    const blocks = tree.map((node) =>
      typeof node !== 'string' && node[0].startsWith('@')
        ? createElement(Guard, { fallback: FAILED_NOTICE, children: toElement(node, components, isEager) })
        : toElement(node, components, isEager),
    );
    const Wrapper = (components.wrapper ?? Fragment) as ElementType;
    return createElement(Wrapper, null, ...blocks);
  }, [tree, components, isEager]);
}
