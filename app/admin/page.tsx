import { isAuthorised } from '@/lib/admin/actor';
import { getContentTree } from '@/lib/admin/content/content-tree';
import { adminHref } from '@/lib/admin/hrefs';
import { requireManager } from '@/lib/admin/page-auth';
import { type PageProps, parseSearchParams } from '@/lib/admin/query';
import { PageHeading, Pager, Rows } from '@/lib/ui/parts';
import { AdminPage } from './_components/admin-page';
import { FilterSelect, Filters, SearchBox } from './_components/filters';
import { PlaceRow } from './_components/place-row';

export const metadata = { title: 'Content' };

export default async function Content({ searchParams }: PageProps) {
  const query = parseSearchParams(await searchParams);
  const context = await requireManager('', query);
  const tree = await getContentTree(context, query);
  const lead = isAuthorised(context, 'admin')
    ? 'Who can read what. Choose a folder or a page to see why, and to change it.'
    : 'What you manage. Choose a folder or a page to see who can read it, and to change that.';
  return (
    <AdminPage context={context} section="">
      <PageHeading title="Content" lead={lead} />
      <Filters href={adminHref()}>
        <SearchBox label="Find a page or folder" value={query.q} />
        <FilterSelect
          name="only"
          label="Show"
          value={query.only}
          options={[
            ['', 'Everything'],
            ['ruled', 'With rules or grants'],
          ]}
        />
      </Filters>
      <Rows empty="Nothing matches.">
        {tree.items.map((row) => (
          <PlaceRow key={row.place} row={row} open={tree.open} page={tree.page} />
        ))}
      </Rows>
      <Pager {...tree} hrefOf={(page) => adminHref('', { ...query, page })} />
    </AdminPage>
  );
}
