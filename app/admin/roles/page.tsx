import { roleHref } from '@/lib/admin/hrefs';
import { requireAdmin } from '@/lib/admin/page-auth';
import { listRoles } from '@/lib/admin/roles/list-roles';
import { Dialog } from '@/lib/ui/dialog';
import { Field } from '@/lib/ui/field';
import { Form } from '@/lib/ui/form';
import { Badge, PageHeading, Row, Rows } from '@/lib/ui/parts';
import { pluralize } from '@/lib/util/pluralize';
import { AdminPage } from '../_components/admin-page';

export const metadata = { title: 'Roles' };

export default async function Roles() {
  const context = await requireAdmin('/roles');
  const roles = await listRoles(context);
  const create = (
    <Dialog label="New role" title="New role" tone="primary">
      <Form operation="createRole" submit="Create role">
        <Field name="name" label="Name" hint="As authors will write it, such as finance." />
        <Field name="description" label="Description" />
      </Form>
    </Dialog>
  );
  return (
    <AdminPage context={context} section="/roles">
      <PageHeading
        title="Roles"
        lead="Give people roles, then restrict pages and folders to those roles."
        actions={create}
      />
      <Rows empty="No roles yet.">
        {roles.map(({ name, description, assigneeCount, opens, unheld }) => (
          <Row key={name} title={<a href={roleHref(name)}>{name}</a>} detail={description}>
            {unheld && <Badge tone="warn">Needed, but nobody holds it</Badge>}
            <span className="ui-hint admin-fact">
              {pluralize(assigneeCount, 'person', 'people')} · {pluralize(opens.length, 'place')}
            </span>
          </Row>
        ))}
      </Rows>
    </AdminPage>
  );
}
