import { adminHref } from '@/lib/admin/hrefs';
import { requireAdmin } from '@/lib/admin/page-auth';
import { listPeople } from '@/lib/admin/people/list-people';
import { type PageProps, parseSearchParams } from '@/lib/admin/query';
import { listRoleNames } from '@/lib/admin/roles/list-roles';
import { PageHeading, Pager } from '@/lib/ui/parts';
import { formatDate } from '@/lib/util/time';
import { AdminPage } from '../_components/admin-page';
import { FilterSelect, Filters, SearchBox } from '../_components/filters';
import { ImportAndExport, Invite } from './people-actions';
import { PeopleList } from './people-list';

export const metadata = { title: 'People' };

const KINDS = Object.entries({
  '': 'Any account type',
  admin: 'Admins',
  member: 'Members',
  guest: 'Guests',
  suspended: 'Suspended',
  removed: 'Removed',
});

export default async function People({ searchParams }: PageProps) {
  const query = parseSearchParams(await searchParams);
  const context = await requireAdmin('/people', query);
  const [found, roles] = await Promise.all([listPeople(context, query), listRoleNames(context)]);
  const people = found.items.map(({ lastSignInAt, ...person }) => ({
    ...person,
    lastSignIn: lastSignInAt ? `Signed in ${formatDate(lastSignInAt)}` : 'Never signed in',
  }));
  return (
    <AdminPage context={context} section="/people">
      <PageHeading
        title="People"
        lead={
          <>
            Everyone who was added or has signed in. You can also{' '}
            <a href={adminHref('/sign-in')}>allow a whole domain</a>.
          </>
        }
        actions={
          <>
            <ImportAndExport />
            <Invite roles={roles} />
          </>
        }
      />
      <Filters href={adminHref('/people')}>
        <SearchBox label="Find by name or email" value={query.q} />
        <FilterSelect
          name="role"
          label="Role"
          value={query.role}
          options={[['', 'Any role'], ...roles.map((role): [string, string] => [role, role])]}
        />
        <FilterSelect name="kind" label="Account type" value={query.kind} options={KINDS} />
      </Filters>
      <PeopleList people={people} total={found.total} roles={roles} />
      <Pager {...found} hrefOf={(page) => adminHref('/people', { ...query, page })} />
    </AdminPage>
  );
}
