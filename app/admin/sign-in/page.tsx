import { getSignInSettings } from '@/lib/admin/domains/sign-in-settings';
import { requireAdmin } from '@/lib/admin/page-auth';
import { type PageProps, parseSearchParams } from '@/lib/admin/query';
import { listRoleNames } from '@/lib/admin/roles/list-roles';
import { getLinkSummary } from '@/lib/admin/sso/link-summary';
import { listConflicts } from '@/lib/admin/sso/list-conflicts';
import { listFailures } from '@/lib/admin/sso/list-failures';
import { Dialog } from '@/lib/ui/dialog';
import { Field } from '@/lib/ui/field';
import { Form } from '@/lib/ui/form';
import { Badge, PageHeading, Row, Rows, Section } from '@/lib/ui/parts';
import { AdminPage } from '../_components/admin-page';
import { AssistantSignIn } from './assistant-sign-in';
import { Conflicts } from './conflicts';
import { Domains } from './domains';
import { Failures } from './failures';
import { LinkedAccounts } from './linked-accounts';
import { ScimSection } from './scim-section';
import './sign-in.css';

export const metadata = { title: 'Sign-in' };

function Setting({ title, value, variable }: { title: string; value?: string; variable: string }) {
  return (
    <Row title={title} detail={value || `Set ${variable} on the server`}>
      <Badge tone={value ? 'good' : undefined}>{value ? 'on' : 'off'}</Badge>
    </Row>
  );
}

export default async function SignIn({ searchParams }: PageProps) {
  const query = parseSearchParams(await searchParams);
  const context = await requireAdmin('/sign-in', query);
  const [{ domains, groups, fixed, sender, provider, groupsClaim, jwtIssuer }, roles] = await Promise.all([
    getSignInSettings(context),
    listRoleNames(context),
  ]);
  const [conflicts, failures, { issuers, redirectUri }] = await Promise.all([
    listConflicts(context, 50),
    listFailures(context),
    getLinkSummary(context),
  ]);
  const map = (
    <Dialog label="Map a group" title="Map a group to a role">
      <Form operation="mapGroup" submit="Map group">
        <Field name="group" label="Group" hint={`Exactly as it appears in the "${groupsClaim}" claim.`} />
        <Field name="role" label="Role" suggestions={roles} />
      </Form>
    </Dialog>
  );
  return (
    <AdminPage context={context} section="/sign-in">
      <PageHeading title="Sign-in" lead="Who can get in, and how." />
      <Conflicts {...conflicts} />
      <Domains domains={domains} fixed={fixed.domains} roles={roles} />
      <Section
        title="Single sign-on groups"
        lead="A group gives its role for the length of a session, or for as long as SCIM lists the person in it."
        actions={map}
      >
        <Rows empty="No groups are mapped.">
          {groups.map(({ group, role }) => (
            <Row key={`${group} ${role}`} title={group}>
              <Badge tone="accent">{role}</Badge>
              <Form
                operation="unmapGroup"
                values={{ group, role }}
                submit="Remove"
                ariaLabel={`Remove ${role} from ${group}`}
                tone="quiet"
              />
            </Row>
          ))}
        </Rows>
      </Section>
      {(provider || issuers.length > 0) && <LinkedAccounts issuers={issuers} />}
      <Failures failures={failures} />
      <ScimSection context={context} roles={roles} page={query.groups} />
      <AssistantSignIn context={context} />
      <Section title="From the server's settings">
        <Rows>
          <Setting title="Mail" value={sender} variable="RESEND_API_KEY or SMTP_URL" />
          <Setting title="Single sign-on" value={provider} variable="OIDC_ISSUER" />
          <Row title="Redirect URI for the provider" detail={<span className="sign-in-lines">{redirectUri}</span>} />
          <Setting title="Tokens from another issuer" value={jwtIssuer} variable="JWT_JWKS_URL" />
          <Setting title="Allowed emails" value={fixed.emails.join(', ')} variable="ALLOWED_EMAILS" />
          <Setting title="Admin emails" value={fixed.admins.join(', ')} variable="ADMIN_EMAILS" />
        </Rows>
      </Section>
    </AdminPage>
  );
}
