import { cloneElement, createElement, Fragment, isValidElement, type ReactElement, type ReactNode } from 'react';
import { escapeHtml } from '../content/code-lines';

type Props = Record<string, unknown> & { children?: ReactNode; dangerouslySetInnerHTML?: { __html: string } };

const CLIENT_REFERENCE = Symbol.for('react.client.reference');

/** Tags that React writes as they are. It hoists or rewrites some of the others. */
const PLAIN_TAGS = new Set(
  'a article aside b button details div footer form h1 h2 h3 header i img li main nav p section span summary time ul'.split(
    ' ',
  ),
);

/** What a fragment or a server component stands for. Any other element stands for itself. */
function opened(element: ReactElement<Props>): ReactNode {
  const { type, props } = element;
  if (type === Fragment) return props.children;
  if (typeof type !== 'function' || ('$$typeof' in type && type.$$typeof === CLIENT_REFERENCE)) return element;
  return (type as (props: Props) => ReactNode)(props);
}

function tagMarkup(tag: string, props: Props): string | undefined {
  let attributes = '';
  for (const name in props) {
    const value = props[name];
    if (value === undefined || name === 'children' || name === 'dangerouslySetInnerHTML') continue;
    if (typeof value !== 'string' && typeof value !== 'number') return undefined;
    attributes += ` ${name === 'className' ? 'class' : name}="${escapeHtml(String(value))}"`;
  }
  if (tag === 'img') return `<img${attributes}>`;
  const inner = props.dangerouslySetInnerHTML?.__html ?? markupOf(props.children);
  return inner === undefined ? undefined : `<${tag}${attributes}>${inner}</${tag}>`;
}

/** The HTML of a tree, or nothing if React is needed for any of it. */
function markupOf(node: ReactNode): string | undefined {
  if (node === undefined || node === null || typeof node === 'boolean') return '';
  if (typeof node !== 'object') return escapeHtml(String(node));
  if (Array.isArray(node)) {
    let all = '';
    for (const child of node) {
      const markup = markupOf(child);
      if (markup === undefined) return undefined;
      all += markup;
    }
    return all;
  }
  if (!isValidElement<Props>(node)) return undefined;
  if (typeof node.type === 'string') return PLAIN_TAGS.has(node.type) ? tagMarkup(node.type, node.props) : undefined;
  const inner = opened(node);
  return inner === node ? undefined : markupOf(inner);
}

/**
 * The same tree, with whatever holds no client component turned into a string of HTML. An element is serialised, parsed,
 * rendered and hydrated on its way to the reader, and a string is only copied. Server components must not be async.
 */
export function flattened(node: ReactNode): ReactNode {
  if (Array.isArray(node)) return createElement(Fragment, null, ...node.map(flattened));
  if (!isValidElement<Props>(node)) return node;
  if (typeof node.type !== 'string') {
    const inner = opened(node);
    return inner === node ? node : flattened(inner);
  }
  const { children, ...props } = node.props;
  if (typeof children !== 'object' || !PLAIN_TAGS.has(node.type)) return node;
  const markup = markupOf(children);
  if (markup === undefined) return cloneElement(node, undefined, flattened(children));
  return createElement(node.type, {
    ...props,
    key: node.key ?? undefined,
    dangerouslySetInnerHTML: { __html: markup },
  });
}
