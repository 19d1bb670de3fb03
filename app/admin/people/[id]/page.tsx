import { notFound } from 'next/navigation';
import { adminHref } from '@/lib/admin/hrefs';
import { requireAdmin } from '@/lib/admin/page-auth';
import { getPersonDetails } from '@/lib/admin/people/person-details';
import { listRoleNames } from '@/lib/admin/roles/list-roles';
import { Field } from '@/lib/ui/field';
import { Form } from '@/lib/ui/form';
import { PageHeading, Section } from '@/lib/ui/parts';
import { AdminPage } from '../../_components/admin-page';
import { AccountTypeBadge } from '../account-type-badge';
import { ChangeAccountType, StatusActions } from '../people-actions';
import { ScimDetailsSection } from '../scim-details';
import { PersonAccess, PersonCredentials } from './person-sections';
import { PersonSignIn } from './person-sign-in';

export const metadata = { title: 'Person' };

export default async function Person({ params }: { params: Promise<{ id: string }> }) {
  const { id } = await params;
  const context = await requireAdmin(`/people/${id}`);
  const person = (await getPersonDetails(context, id)) ?? notFound();
  const { email, name, status, standing, isFixedAdmin, byAllowList } = person;
  const through = isFixedAdmin
    ? 'through ADMIN_EMAILS'
    : byAllowList && standing && 'while their email or its domain is allowed';
  return (
    <AdminPage context={context} section="/people">
      <PageHeading
        back={<a href={adminHref('/people')}>People</a>}
        title={name || email}
        lead={
          <>
            <AccountTypeBadge {...person} /> {through} {name && email} ·{' '}
            <a href={adminHref('/audit', { q: email })}>Their activity</a>
          </>
        }
        actions={
          <>
            <Form operation="startViewingAs" values={{ as: 'person', email }} submit="View as them" tone="plain" />
            {!isFixedAdmin && <ChangeAccountType emails={[email]} initial={standing} />}
            {(!isFixedAdmin || status !== 'active') && <StatusActions emails={[email]} statuses={[status]} />}
          </>
        }
      />
      <div className="admin-columns">
        <div>
          <PersonAccess person={person} known={await listRoleNames(context)} />
          <ScimDetailsSection person={person} />
          <Section title="Details">
            <Form operation="renamePerson" values={{ email }} submit="Save" tone="plain" layout="row">
              <Field name="name" label="Name" defaultValue={name} />
            </Form>
          </Section>
        </div>
        <div>
          <PersonSignIn person={person} />
          <PersonCredentials person={person} />
        </div>
      </div>
    </AdminPage>
  );
}
