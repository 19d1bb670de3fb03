import type { ListedDomain } from '@/lib/admin/domains/sign-in-settings';
import { Confirm } from '@/lib/ui/confirm';
import { Dialog } from '@/lib/ui/dialog';
import { Checkbox, Field } from '@/lib/ui/field';
import { Form } from '@/lib/ui/form';
import { Badge, Row, Rows, Section } from '@/lib/ui/parts';
import { RolePicker } from '@/lib/ui/role-picker';

function DomainForm({ domain, roles }: { domain?: ListedDomain; roles: string[] }) {
  return (
    <Form operation="saveDomain" values={{ name: domain?.name }} submit="Save domain">
      {!domain && <Field name="name" label="Domain" placeholder="example.com" />}
      <RolePicker
        known={roles}
        initial={domain?.roles}
        label="Default roles"
        hint="Every member at this domain holds them."
      />
      <Checkbox
        name="admitsAll"
        label="Everyone with an email at this domain is a member"
        hint="Otherwise only those who were added."
        defaultChecked={domain?.admitsAll ?? true}
      />
      <Checkbox
        name="ssoOnly"
        label="Single sign-on only"
        hint="No codes are mailed, and sessions from codes end. That includes yours."
        defaultChecked={domain?.ssoOnly}
      />
    </Form>
  );
}

export function Domains({ domains, fixed, roles }: { domains: ListedDomain[]; fixed: string[]; roles: string[] }) {
  const add = (
    <Dialog label="Add domain" title="Allow a domain">
      <DomainForm roles={roles} />
    </Dialog>
  );
  return (
    <Section title="Domains" lead="People at these domains sign in with no invitation." actions={add}>
      <Rows empty="No domains. Only people who were added can sign in.">
        {fixed.map((name) => (
          <Row key={name} title={name} detail="From ALLOWED_DOMAINS" />
        ))}
        {domains.map((domain) => {
          const { name, admitsAll, ssoOnly } = domain;
          return (
            <Row
              key={name}
              title={name}
              detail={`${admitsAll ? 'Everyone' : 'Only people who were added'}${ssoOnly ? ' · single sign-on only' : ''}`}
            >
              {domain.roles.map((role) => (
                <Badge key={role} tone="accent">
                  {role}
                </Badge>
              ))}
              <Dialog label="Edit" ariaLabel={`Edit ${name}`} title={name} tone="quiet">
                <DomainForm domain={domain} roles={roles} />
              </Dialog>
              <Confirm
                operation="deleteDomain"
                values={{ name }}
                label="Remove"
                ariaLabel={`Remove ${name}`}
                title={`Remove ${name}?`}
                tone="quiet"
              >
                People who came in only through this domain are shut out from their next request.
              </Confirm>
            </Row>
          );
        })}
      </Rows>
    </Section>
  );
}
