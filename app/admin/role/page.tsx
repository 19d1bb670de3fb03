import { redirect } from 'next/navigation';
import { adminHref, placeHref } from '@/lib/admin/hrefs';
import { requireAdmin } from '@/lib/admin/page-auth';
import { type PageProps, parseSearchParams } from '@/lib/admin/query';
import { listRoles } from '@/lib/admin/roles/list-roles';
import { withoutBasePath } from '@/lib/model/app-routes';
import { placeDisplayName } from '@/lib/model/place-index';
import { Confirm } from '@/lib/ui/confirm';
import { Field } from '@/lib/ui/field';
import { Form } from '@/lib/ui/form';
import { PageHeading, Row, Rows, Section } from '@/lib/ui/parts';
import { AdminPage } from '../_components/admin-page';
import { RoleAssignees } from './role-assignees';

export const metadata = { title: 'Role' };

export default async function Role({ searchParams }: PageProps) {
  const query = parseSearchParams(await searchParams);
  const context = await requireAdmin('/role', query);
  const role =
    (await listRoles(context)).find(({ name }) => name === query.name) ??
    redirect(withoutBasePath(adminHref('/roles')));
  const { name, description, exists, opens, unheld } = role;
  const actions = (
    <>
      <Form operation="startViewingAs" values={{ as: 'role', role: name }} submit="View as this role" tone="plain" />
      {exists && (
        <Confirm
          operation="deleteRole"
          values={{ name }}
          label="Delete"
          title={`Delete the role ${name}?`}
          tone="danger"
        >
          Everyone loses it, and its grants go. Pages that need it stay closed.
        </Confirm>
      )}
    </>
  );
  return (
    <AdminPage context={context} section="/roles">
      <PageHeading back={<a href={adminHref('/roles')}>Roles</a>} title={name} lead={description} actions={actions} />
      {unheld && (
        <p className="ui-notice" data-tone="warn">
          Pages ask for this role, and nobody holds it. Give it to someone, or check its name for a typo.
        </p>
      )}
      <div className="admin-columns">
        <div>
          <RoleAssignees context={context} role={role} page={query.page} />
          <Section title="Details">
            <Form operation="describeRole" values={{ name }} submit="Save" tone="plain" layout="row">
              <Field name="description" label="Description" defaultValue={description} />
            </Form>
          </Section>
        </div>
        <Section title="What it opens">
          <Rows empty="No rule or grant names it.">
            {opens.map(({ place, how }) => (
              <Row key={place + how} title={<a href={placeHref(place)}>{placeDisplayName(place)}</a>} detail={how} />
            ))}
          </Rows>
        </Section>
      </div>
    </AdminPage>
  );
}
