import { adminHref } from '@/lib/admin/hrefs';
import { getScimStatus, type ScimStatus } from '@/lib/admin/scim/status';
import type { RequestContext } from '@/lib/auth/request-context';
import { Confirm } from '@/lib/ui/confirm';
import { Dialog } from '@/lib/ui/dialog';
import { Field } from '@/lib/ui/field';
import { Form } from '@/lib/ui/form';
import { Badge, Pager, Row, Rows, Section } from '@/lib/ui/parts';
import { pluralize } from '@/lib/util/pluralize';
import { formatDateTime } from '@/lib/util/time';

interface GroupProps {
  group: ScimStatus['groups']['items'][number];
  knownRoles: string[];
  isOn: boolean;
}

function GroupRow({ group: { id, name, memberCount, roles }, knownRoles, isOn }: GroupProps) {
  return (
    <Row title={name} detail={`${pluralize(memberCount, 'member')}${roles.length === 0 ? ' · gives no role yet' : ''}`}>
      {roles.map((role) => (
        <Badge key={role} tone="accent">
          {role}
        </Badge>
      ))}
      <Dialog label="Map to a role" ariaLabel={`Map to a role: ${name}`} title={`Map ${name} to a role`} tone="quiet">
        <Form operation="mapGroup" values={{ group: name }} submit="Map group">
          <Field name="role" label="Role" suggestions={knownRoles} />
        </Form>
      </Dialog>
      {!isOn && (
        <Confirm
          operation="deleteScimGroup"
          values={{ id }}
          label="Delete"
          ariaLabel={`Delete ${name}`}
          title={`Delete ${name}?`}
          tone="quiet"
        >
          Its members lose the roles that it gives, from their next request.
        </Confirm>
      )}
    </Row>
  );
}

export async function ScimSection({
  context,
  roles,
  page,
}: {
  context: RequestContext;
  roles: string[];
  page?: string;
}) {
  const { isOn, url, people, deactivated, lastChange, refusals, groups } = await getScimStatus(context, page);
  return (
    <>
      <Section title="SCIM" lead="Your directory adds and deactivates people, and keeps their groups up to date.">
        <Rows>
          <Row title={isOn ? 'Base URL' : 'Provisioning'} detail={isOn ? url : 'Set SCIM_TOKEN on the server'}>
            <Badge tone={isOn ? 'good' : undefined}>{isOn ? 'on' : 'off'}</Badge>
          </Row>
          {isOn && !lastChange && <Row title="The directory has sent nobody yet" />}
          {lastChange && (
            <Row
              title={
                <a
                  href={adminHref('/audit', { q: 'SCIM' })}
                >{`${pluralize(people, 'person', 'people')} and ${pluralize(groups.total, 'group')}`}</a>
              }
              detail={`${deactivated.toLocaleString('en')} deactivated · last change ${formatDateTime(lastChange)}`}
            />
          )}
          {refusals.map(({ id, at, subject, detail }) => (
            <Row key={id} title={detail} detail={`${formatDateTime(at)} · ${subject}`}>
              <Badge tone="bad">refused</Badge>
            </Row>
          ))}
        </Rows>
      </Section>
      {groups.total > 0 && (
        <Section
          title="Directory groups"
          lead={
            isOn
              ? 'Members hold the roles that are mapped to the group.'
              : 'SCIM is off, so these no longer change. They give their roles until you delete them.'
          }
        >
          <Rows>
            {groups.items.map((group) => (
              <GroupRow key={group.id} group={group} knownRoles={roles} isOn={isOn} />
            ))}
          </Rows>
          <Pager {...groups} hrefOf={(to) => adminHref('/sign-in', { groups: to })} />
        </Section>
      )}
    </>
  );
}
