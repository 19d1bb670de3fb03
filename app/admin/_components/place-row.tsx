import type { CSSProperties } from 'react';
import type { TreeRow } from '@/lib/admin/content/content-tree';
import { adminHref, placeHref } from '@/lib/admin/hrefs';
import { counted } from '@/lib/counted';
import { AudienceBadge } from '@/lib/ui/access/audience-badge';
import { Badge, Row } from '@/lib/ui/parts';
import { Fold } from './fold';

const SOURCES = { file: 'Set in a file', database: 'Set in the database', hold: 'Held after a move' };

function sourceOf({ place, audience: { source } }: TreeRow): string {
  if (!source) return 'Site default';
  return source.place === place ? SOURCES[source.from] : `From ${source.place.split('/').at(-1) || 'the site'}`;
}

export function PlaceRow({ row, open, page }: { row: TreeRow; open: string[]; page: number }) {
  const { place, kind, title, name, depth, pages, isOpen, audience } = row;
  const toggled = (isOpen ? open.filter((other) => other !== place) : [...open, place]).join('\n');
  const isLeaf = kind === 'page' || kind === 'file';
  const label = (
    <div className="admin-tree" style={{ '--depth': Math.max(depth - 1, 0) } as CSSProperties}>
      {kind === 'folder' && depth > 0 ? (
        <Fold href={adminHref('', { open: toggled, page: String(page) })} name={place} isOpen={isOpen} />
      ) : (
        <span />
      )}
      <span>
        <a href={placeHref(place)}>{kind === 'folder' ? `${name}/` : kind === 'site' ? 'The whole site' : title}</a>
        <span className={isLeaf && depth > 0 ? 'ui-hint admin-wide' : 'ui-hint'}>
          {isLeaf ? name : counted(pages, 'item')}
        </span>
      </span>
    </div>
  );
  return (
    <Row title={label}>
      {audience.grants > 0 && <Badge>+ {counted(audience.grants, 'grant')}</Badge>}
      <AudienceBadge audience={audience} />
      <span className="ui-hint admin-fact admin-wide">{sourceOf(row)}</span>
    </Row>
  );
}
