import type { Element, ElementContent, Properties, RootContent } from 'hast';
import { toHtml } from 'hast-util-to-html';
import type {} from 'mdast-util-to-hast';
import { find, html, svg } from 'property-information';
import { Fragment, isValidElement, type ReactNode } from 'react';
import { MARK_TAG, type Mark, markedElement } from './marks';

/** Thrown where rendering meets something that only a browser can do. */
class NeedsBrowser extends Error {}

type Props = Record<string, unknown> & { children?: ReactNode };
type Wrapper = { $$typeof?: symbol; type?: unknown; render?: unknown; prototype?: { isReactComponent?: object } };

const UNITLESS =
  /^(--|aspect-ratio|flex$|flex-(grow|shrink)|font-weight|line-(height|clamp)|order|z-index|zoom|scale|columns|column-count|tab-size|grid-(area|row|column)(-start|-end)?$|stroke-|.*opacity$|animation-iteration-count)/;
const REACT_ONLY = new Set([
  'children',
  'dangerouslySetInnerHTML',
  'suppressHydrationWarning',
  'suppressContentEditableWarning',
  'ref',
]);
const RENAMED: Record<string, string> = { defaultValue: 'value', defaultChecked: 'checked' };

function styleText(style: object): string {
  const declarations = Object.entries(style).flatMap(([key, value]) => {
    if (value === undefined || value === null || value === '' || typeof value === 'boolean') return [];
    const name = key.startsWith('--') ? key : key.replace(/[A-Z]|^ms(?=[A-Z])/g, (start) => `-${start.toLowerCase()}`);
    return [`${name}:${value}${typeof value === 'number' && value !== 0 && !UNITLESS.test(name) ? 'px' : ''}`];
  });
  return declarations.join(';');
}

function propertiesOf(props: Props, inSvg: boolean): Properties {
  if (props.ref) throw new NeedsBrowser();
  const properties: Properties = {};
  for (const [name, value] of Object.entries(props)) {
    if (REACT_ONLY.has(name) || value === undefined || value === null) continue;
    if (typeof value === 'function') throw new NeedsBrowser();
    const info = find(inSvg ? svg : html, RENAMED[name] ?? name);
    if (typeof value === 'boolean' && (info.boolean || info.overloadedBoolean)) properties[info.property] = value;
    else if (name === 'style' && typeof value === 'object') properties.style = styleText(value) || undefined;
    else
      properties[info.property] =
        info.property === 'className' ? String(value).split(' ').filter(Boolean) : String(value);
  }
  return properties;
}

function hostElement(tagName: string, props: Props, inSvg: boolean): Element {
  if (tagName === MARK_TAG) {
    const mark = props.mark as Mark;
    const whole = mark.kind === 'block' ? { ...mark, fallback: expand(props.fallback as ReactNode) } : mark;
    return markedElement(whole, expand(props.children));
  }
  const isSvg = inSvg || tagName === 'svg';
  const inner = (props.dangerouslySetInnerHTML as { __html?: unknown } | undefined)?.__html;
  const children: ElementContent[] = inner
    ? [{ type: 'raw', value: String(inner) }]
    : expand(props.children, isSvg && tagName !== 'foreignObject');
  const element: Element = { type: 'element', tagName, properties: propertiesOf(props, isSvg), children };
  return tagName === 'template' ? { ...element, children: [], content: { type: 'root', children } } : element;
}

function expandType(type: unknown, props: Props, inSvg: boolean): ElementContent[] {
  if (typeof type === 'string') return [hostElement(type, props, inSvg)];
  if (type === Fragment) return expand(props.children, inSvg);
  const wrapper = (type ?? {}) as Wrapper;
  if (typeof type === 'function' && !wrapper.prototype?.isReactComponent) return expand(type(props), inSvg);
  if (wrapper.$$typeof === Symbol.for('react.memo')) return expandType(wrapper.type, props, inSvg);
  if (typeof wrapper.render === 'function' && !props.ref) return expand(wrapper.render(props, null), inSvg);
  throw new NeedsBrowser();
}

/**
 * Calls components until only HTML is left. There is no React renderer behind it, so a component with state,
 * effects or handlers throws, which is how the build learns that it needs the browser.
 */
export function expand(node: ReactNode, inSvg = false): ElementContent[] {
  if (node === undefined || node === null || typeof node === 'boolean') return [];
  if (typeof node === 'string' || typeof node === 'number' || typeof node === 'bigint')
    return [{ type: 'text', value: String(node) }];
  if (isValidElement<Props>(node)) return expandType(node.type, node.props, inSvg);
  if (typeof node === 'object' && Symbol.iterator in node) return [...node].flatMap((child) => expand(child, inSvg));
  throw new NeedsBrowser();
}

export function htmlOf(nodes: RootContent[]): string {
  return toHtml(nodes, { allowDangerousHtml: true });
}
