import { createElement, type ReactNode } from 'react';
import { parseRule } from '../../access/rule';
import type { Slot } from '../../mdx/body';
import { ContentFault } from '../../mdx/content-fault';
import { parseTableQuery } from '../../metadata/query';
import type { Props } from '../../site/model';
import { useCurrentSidebarSiblings } from '../api/docs-hooks';
import type { NavItem } from '../api/nav-items';
import { NeedsReader, usePage } from '../api/page-context';
import { CardList, DocCard } from './cards';
import { MARK_TAG, type Mark } from './marks';

function useMark(name: string, mark: Mark, props?: object): ReactNode {
  if (usePage().live) {
    throw new ContentFault(
      `<${name}> is inside a component or partial that runs in the browser`,
      'Move it into the page itself, where the server can fill it in.',
    );
  }
  return createElement(MARK_TAG, { ...props, mark });
}

function useSlot(name: string, slot: Slot): ReactNode {
  return useMark(name, { kind: 'slot', slot });
}

function textProp(name: string, key: string, value: unknown): string {
  if (typeof value === 'string' && value) return value;
  throw new ContentFault(`<${name}> needs "${key}" as text`, `Write ${key}="…".`);
}

function listProp(name: string, key: string, value: unknown): string[] {
  if (Array.isArray(value) && value.every((item) => typeof item === 'string')) return value;
  throw new ContentFault(`<${name}> needs "${key}" as a list of names`, `Write ${key}={['…']}.`);
}

export function Restricted({
  roles,
  fallback,
  children,
  ...others
}: {
  roles?: unknown;
  fallback?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  const parsed = parseRule(roles);
  const [stray] = Object.keys(others);
  const remedy = "Write <Restricted roles={['hr']}>, and if you like a fallback.";
  if (stray) throw new ContentFault(`<Restricted> has no attribute "${stray}"`, remedy);
  if ('problem' in parsed) throw new ContentFault(`The roles of <Restricted> are not valid: ${parsed.problem}`, remedy);
  return useMark('Restricted', { kind: 'block', rule: parsed.rule, fallback: [] }, { fallback, children });
}

function LiveCards({ items, className }: { items: readonly NavItem[]; className?: string }): ReactNode {
  const { overrides, reader } = usePage();
  const Card = (overrides.DocCard as typeof DocCard | undefined) ?? DocCard;
  const described = (item: NavItem): NavItem =>
    item.type === 'link' && item.docId
      ? { ...item, description: item.description ?? reader?.docs?.[item.docId]?.description }
      : item;
  return <CardList items={items.map(described)} className={className} card={(item) => <Card item={item} />} />;
}

function SiblingCards({ className }: { className?: string }): ReactNode {
  return <LiveCards items={useCurrentSidebarSiblings()} className={className} />;
}

export function DocCardList({
  items,
  className,
  field,
}: {
  items?: NavItem[];
  className?: string;
  field?: string;
}): ReactNode {
  const { live, overrides } = usePage();
  if (live) return items ? <LiveCards items={items} className={className} /> : <SiblingCards className={className} />;
  // Written cards may name restricted pages, so the server draws them even where the site has a card of its own.
  if (overrides.DocCard && !items) throw new NeedsReader();
  const slot: Slot = { kind: 'cards', items: items as Props[] | undefined, className, field };
  return createElement(MARK_TAG, { mark: { kind: 'slot', slot } });
}

export function DocTable(props: Props): ReactNode {
  return useSlot('DocTable', { kind: 'table', query: parseTableQuery(props) });
}

export function DocRef({ id, fields, fallback, children }: Props): ReactNode {
  return useSlot('DocRef', {
    kind: 'ref',
    id: textProp('DocRef', 'id', id),
    fields: fields === undefined ? undefined : listProp('DocRef', 'fields', fields),
    label: children === undefined ? undefined : textProp('DocRef', 'children', children),
    fallback: fallback === undefined ? undefined : String(fallback),
  });
}

export function DocMeta({ id, field, fallback }: Props): ReactNode {
  return useSlot('DocMeta', {
    kind: 'meta',
    id: id === undefined ? undefined : textProp('DocMeta', 'id', id),
    field: textProp('DocMeta', 'field', field),
    fallback: fallback === undefined ? undefined : String(fallback),
  });
}

export function SeeAlso({ ids, field = 'description' }: Props): ReactNode {
  return useSlot('SeeAlso', {
    kind: 'see-also',
    ids: listProp('SeeAlso', 'ids', ids),
    field: textProp('SeeAlso', 'field', field),
  });
}
