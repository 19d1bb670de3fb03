import type { OwnAccount } from '@/lib/admin/account';
import { AssistantRows } from '@/lib/ui/assistant-rows';
import { describeSession } from '@/lib/ui/describe-session';
import { Dialog } from '@/lib/ui/dialog';
import { Field, LifetimeSelect } from '@/lib/ui/field';
import { Form } from '@/lib/ui/form';
import { Badge, Row, Rows, Section } from '@/lib/ui/parts';
import { TokenRows } from '@/lib/ui/token-rows';

export function Sessions({ sessions, currentId }: Pick<OwnAccount, 'sessions'> & { currentId?: string }) {
  const endOthers = sessions.length > 1 && <Form operation="endOwnSessions" submit="End all others" tone="plain" />;
  return (
    <Section title="Sessions" lead="Where you are signed in." actions={endOthers}>
      <Rows>
        {sessions.map((session) => (
          <Row key={session.id} title={session.device} detail={describeSession(session)}>
            {session.id === currentId ? (
              <Badge tone="good">This one</Badge>
            ) : (
              <Form operation="endOwnSessions" values={{ id: session.id }} submit="End" tone="quiet" />
            )}
          </Row>
        ))}
      </Rows>
    </Section>
  );
}

export function Assistants({ assistants, assistantUrl }: Pick<OwnAccount, 'assistants' | 'assistantUrl'>) {
  if (!assistantUrl) return null;
  const lead = (
    <>
      To let ChatGPT, Claude or another MCP client read what you read, give it{' '}
      <span className="account-url ui-mono">{assistantUrl}</span>
    </>
  );
  return (
    <Section title="Assistants" lead={lead}>
      <AssistantRows assistants={assistants} />
    </Section>
  );
}

export function Tokens({ tokens }: Pick<OwnAccount, 'tokens'>) {
  const create = (
    <Dialog label="New token" title="New API token">
      <Form operation="createToken" submit="Create token">
        <Field name="name" label="What is it for?" />
        <LifetimeSelect days={90} />
      </Form>
    </Dialog>
  );
  return (
    <Section title="API tokens" lead="A script sends one as a bearer token, and reads what you read." actions={create}>
      <TokenRows tokens={tokens} />
    </Section>
  );
}
