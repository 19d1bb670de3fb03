import { untilPhrase } from '@/lib/admin/end-date';
import { placeHref, roleHref } from '@/lib/admin/hrefs';
import type { PersonDetails } from '@/lib/admin/people/person-details';
import { placeDisplayName } from '@/lib/model/place-index';
import { AssistantRows } from '@/lib/ui/assistant-rows';
import { Confirm } from '@/lib/ui/confirm';
import { describeSession } from '@/lib/ui/describe-session';
import { Form } from '@/lib/ui/form';
import { Row, Rows, Section } from '@/lib/ui/parts';
import { TokenRows } from '@/lib/ui/token-rows';
import { EndSessions, GiveRoles } from '../people-actions';

export function PersonAccess({
  person: { email, roles, domainRoles, scim, grants },
  known,
}: {
  person: PersonDetails;
  known: string[];
}) {
  return (
    <>
      <Section title="Roles" actions={<GiveRoles emails={[email]} roles={known} />}>
        <Rows empty="No roles.">
          {roles.map(({ name, until }) => (
            <Row
              key={name}
              title={<a href={roleHref(name)}>{name}</a>}
              detail={until ? `Held${untilPhrase(until)}` : 'No end date'}
            >
              <Form
                operation="takeRoles"
                values={{ emails: email, roles: name }}
                submit="Take away"
                ariaLabel={`Take away ${name}`}
                tone="quiet"
              />
            </Row>
          ))}
          {scim.roles.map(({ name, group }) => (
            <Row
              key={`${name} ${group}`}
              title={<a href={roleHref(name)}>{name}</a>}
              detail={`From the directory's group ${group}`}
            />
          ))}
          {domainRoles.map((name) => (
            <Row key={name} title={<a href={roleHref(name)}>{name}</a>} detail="From their domain" />
          ))}
        </Rows>
      </Section>
      <Section title="Grants" lead="Places that were given to this person alone.">
        <Rows empty="No grants.">
          {grants.map(({ id, place, until, manages }) => (
            <Row
              key={id}
              title={<a href={placeHref(place, { who: email })}>{placeDisplayName(place)}</a>}
              detail={`${manages ? 'Manages it' : 'Granted'}${untilPhrase(until)}`}
            >
              <Confirm
                operation="removeGrant"
                values={{ place, email }}
                label="Revoke"
                ariaLabel={`Revoke ${place || 'the whole site'}`}
                title={`Revoke ${place || 'the whole site'}?`}
                tone="quiet"
              >
                They lose access at once, unless a rule or another grant lets them in.
              </Confirm>
            </Row>
          ))}
        </Rows>
      </Section>
    </>
  );
}

export function PersonCredentials({ person: { email, sessions, tokens, assistants } }: { person: PersonDetails }) {
  return (
    <>
      <Section title="Sessions" actions={sessions.length > 0 && <EndSessions emails={[email]} />}>
        <Rows empty="Not signed in anywhere.">
          {sessions.map((session) => (
            <Row key={session.id} title={session.device} detail={describeSession(session)} />
          ))}
        </Rows>
      </Section>
      <Section title="Assistants">
        <AssistantRows assistants={assistants} />
      </Section>
      <Section title="API tokens">
        <TokenRows tokens={tokens} />
      </Section>
    </>
  );
}
