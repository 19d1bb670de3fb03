import type { ReactNode } from 'react';
import type { Slot } from '../mdx/body';
import { type DocRecord, fieldValue, textOfValue } from '../metadata/record';
import { linkTarget, routeKey } from '../site/urls';
import type { StoredPage } from '../store/manifest';
import type { NavItem } from '../theme/api/nav-items';
import { CardList } from '../theme/content/cards';
import { DocReference, FieldValue, SeeAlsoList } from '../theme/content/doc-fields';
import { DocTableView } from '../theme/content/doc-table';
import { canFollow } from './find-route';
import type { Reading } from './reading';
import { docsScopeFor, fieldsFor, recordFor } from './records';
import { categoryIn, sidebarFor } from './sidebar';
import { editionAt } from './site-index';
import { tableView } from './tables';

export interface Filling {
  reading: Reading;
  page: StoredPage;
  search: URLSearchParams;
  /** How many tables of the page have been filled so far. */
  tables: number;
}

function recordById({ reading, page }: Filling, id: string | undefined): DocRecord | undefined {
  const named = id === undefined ? page : docsScopeFor(reading, page)?.docs.get(id);
  return named && recordFor(reading, named);
}

function writtenCards(items: NavItem[], filling: Filling): NavItem[] {
  const { reading, page } = filling;
  const style = { ...reading.store.manifest.site, baseUrl: editionAt(reading.index, page.url).baseUrl };
  return items.flatMap((item): NavItem[] => {
    if (item.type === 'html') return [];
    const record = item.docId === undefined ? undefined : recordById(filling, item.docId);
    const href = item.href ? linkTarget(item.href, page.url, style) : record?.url;
    if (href ? canFollow(reading, href) === false : item.type === 'link') return [];
    if (item.type === 'category') return [{ ...item, href, items: writtenCards(item.items ?? [], filling) }];
    return [{ ...item, href: href ?? '', description: item.description ?? record?.description }];
  });
}

function cards({ items, className, field }: Extract<Slot, { kind: 'cards' }>, filling: Filling): ReactNode {
  const { reading, page } = filling;
  const scope = docsScopeFor(reading, page);
  const sidebar = scope && page.doc?.sidebar ? sidebarFor(reading, scope, page.doc.sidebar, page) : [];
  const shown = items
    ? writtenCards(items as unknown as NavItem[], filling)
    : (categoryIn(sidebar, routeKey(page.url))?.items ?? sidebar);
  const described = (item: NavItem): NavItem => {
    const record =
      field && item.type !== 'html' && item.docId !== undefined ? recordById(filling, item.docId) : undefined;
    return record && field ? { ...item, description: textOfValue(fieldValue(record, field)) } : item;
  };
  return <CardList items={shown.map(described)} className={className} />;
}

/** Fills a hole of a page for one reader. A page that they cannot read leaves no trace in it. */
export function fillSlot(slot: Slot, filling: Filling): ReactNode {
  const fields = fieldsFor(filling.reading);
  switch (slot.kind) {
    case 'cards':
      return cards(slot, filling);
    case 'table':
      filling.tables += 1;
      return (
        <DocTableView view={tableView(filling.reading, filling.page, slot.query, filling.tables, filling.search)} />
      );
    case 'see-also':
      return (
        <SeeAlsoList
          records={slot.ids.flatMap((id) => recordById(filling, id) ?? [])}
          field={slot.field}
          fields={fields}
        />
      );
    default: {
      const record = recordById(filling, slot.id);
      if (!record) return slot.fallback ?? (slot.kind === 'ref' && slot.label);
      if (slot.kind === 'ref')
        return <DocReference record={record} label={slot.label} shown={slot.fields ?? []} fields={fields} />;
      return textOfValue(fieldValue(record, slot.field)) ? (
        <FieldValue record={record} field={slot.field} fields={fields} />
      ) : (
        slot.fallback
      );
    }
  }
}
