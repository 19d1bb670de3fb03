import { adminHref } from '@/lib/admin/hrefs';
import { requireManager } from '@/lib/admin/page-auth';
import { type PageProps, parseSearchParams } from '@/lib/admin/query';
import { listRequests } from '@/lib/admin/requests/list-requests';
import { PageHeading, Pager, Rows, Section } from '@/lib/ui/parts';
import { AdminPage } from '../_components/admin-page';
import { RequestRow } from './request-row';

export const metadata = { title: 'Requests' };

const LISTS = [
  { which: 'open', title: 'Waiting', empty: 'Nobody is waiting.' },
  { which: 'answered', title: 'Answered', empty: 'None yet.' },
] as const;

export default async function Requests({ searchParams }: PageProps) {
  const query = parseSearchParams(await searchParams);
  const context = await requireManager('/requests', query);
  const lists = await Promise.all(
    LISTS.map(async (list) => ({ ...list, ...(await listRequests(context, list.which, query[list.which])) })),
  );
  return (
    <AdminPage context={context} section="/requests">
      <PageHeading
        title="Requests"
        lead="People ask from a page that is closed to them, and get your answer by mail."
      />
      {lists.map(({ which, title, empty, items, ...paging }) => (
        <Section key={which} title={title}>
          <Rows empty={empty}>
            {items.map((request) => (
              <RequestRow key={request.id} request={request} />
            ))}
          </Rows>
          <Pager {...paging} hrefOf={(page) => adminHref('/requests', { ...query, [which]: page })} />
        </Section>
      ))}
    </AdminPage>
  );
}
