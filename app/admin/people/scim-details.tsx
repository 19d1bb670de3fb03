import type { PersonDetails } from '@/lib/admin/people/person-details';
import { Badge, Row, Rows, Section } from '@/lib/ui/parts';
import { formatDateTime } from '@/lib/util/time';

function describeBlock({ status, blockedByScim, scim }: PersonDetails): string | undefined {
  if (status === 'active')
    return scim.record?.active === false
      ? 'The directory has deactivated them, and an admin has restored them.'
      : undefined;
  return blockedByScim
    ? `The directory ${status} them, and can bring them back.`
    : `An admin ${status} them, so the directory cannot bring them back.`;
}

/** What a directory says about a person. It shows nothing for someone whom no directory knows. */
export function ScimDetailsSection({ person }: { person: PersonDetails }) {
  const { record, groups } = person.scim;
  if (!record && groups.length === 0 && !person.blockedByScim) return null;
  const block = describeBlock(person);
  return (
    <Section title="Directory" lead="Kept up to date through SCIM.">
      {block && (
        <p className="ui-notice" data-tone="warn">
          {block}
        </p>
      )}
      <Rows>
        {record && (
          <Row title={record.userName} detail={`Last changed ${formatDateTime(record.updatedAt)}`}>
            <Badge tone={record.active ? 'good' : 'bad'}>{record.active ? 'active' : 'deactivated'}</Badge>
          </Row>
        )}
        <Row title="Groups" detail={groups.join(', ') || 'None'} />
      </Rows>
    </Section>
  );
}
