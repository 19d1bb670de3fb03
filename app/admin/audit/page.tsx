import { AUDIT_KINDS, listAudit } from '@/lib/admin/audit-log';
import { adminHref, apiHref } from '@/lib/admin/hrefs';
import { requireAdmin } from '@/lib/admin/page-auth';
import { type PageProps, parseSearchParams } from '@/lib/admin/query';
import { Badge, PageHeading, Pager, Row, Rows } from '@/lib/ui/parts';
import { formatDateTime } from '@/lib/util/time';
import { AdminPage } from '../_components/admin-page';
import { FilterSelect, Filters, SearchBox } from '../_components/filters';

export const metadata = { title: 'Audit log' };

const KINDS = Object.entries(AUDIT_KINDS).map(([kind, { label }]): [string, string] => [kind, label]);

export default async function Audit({ searchParams }: PageProps) {
  const query = parseSearchParams(await searchParams);
  const context = await requireAdmin('/audit', query);
  const log = await listAudit(context, query);
  const download = (
    <a className="ui-button" href={apiHref('audit-export', query)} download data-reload>
      Export
    </a>
  );
  return (
    <AdminPage context={context} section="/audit">
      <PageHeading title="Audit log" lead="Sign-ins, refusals and every change, newest first." actions={download} />
      <Filters href={adminHref('/audit')}>
        <SearchBox label="Find a person, place or word" value={query.q} />
        <FilterSelect name="kind" label="Kind" value={query.kind} options={[['', 'Everything'], ...KINDS]} />
        <label className="ui-hint">
          From <input className="ui-input" type="date" name="from" defaultValue={query.from} />
        </label>
        <label className="ui-hint">
          To <input className="ui-input" type="date" name="to" defaultValue={query.to} />
        </label>
      </Filters>
      <Rows empty="Nothing matches.">
        {log.items.map(({ id, at, actor, action, did, subject, detail, client }) => (
          <Row key={id} title={`${did} ${subject}`} detail={[actor, detail, client].filter(Boolean).join(' · ')}>
            {action.endsWith('.refused') && <Badge tone="bad">refused</Badge>}
            <time className="ui-hint" dateTime={at.toISOString()}>
              {formatDateTime(at)}
            </time>
          </Row>
        ))}
      </Rows>
      <Pager {...log} hrefOf={(page) => adminHref('/audit', { ...query, page })} />
    </AdminPage>
  );
}
