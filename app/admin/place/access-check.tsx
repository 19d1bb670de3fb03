import { explainAccess } from '@/lib/admin/content/explain';
import { adminHref } from '@/lib/admin/hrefs';
import { InputError } from '@/lib/admin/input';
import type { RequestContext } from '@/lib/auth/request-context';
import { Badge, Section } from '@/lib/ui/parts';
import { Filters } from '../_components/filters';

async function AccessCheckResult({ context, email, place }: { context: RequestContext; email: string; place: string }) {
  const answer = await explainAccess(context, email, place).catch((error: unknown) => {
    if (error instanceof InputError) return error;
    throw error;
  });
  if (answer instanceof InputError) return <p className="ui-error">{answer.message}</p>;
  return (
    <div className="ui-card">
      <p className="ui-text">
        <Badge tone={answer.allowed ? 'good' : 'bad'}>{answer.allowed ? 'Can read' : 'Cannot read'}</Badge> {answer.who}
      </p>
      {answer.steps.length > 0 && (
        <ol className="admin-steps">
          {answer.steps.map(({ text, allowed }) => (
            <li key={text} data-allowed={allowed}>
              {text}
            </li>
          ))}
        </ol>
      )}
    </div>
  );
}

interface Props {
  context: RequestContext;
  email?: string;
  place: string;
  hasSteps: boolean;
}

export function AccessCheck({ context, email, place, hasSteps }: Props) {
  return (
    <Section title="Check a person" lead={`Whether they can read this${hasSteps ? ', step by step' : ''}.`}>
      <Filters key={email} href={adminHref('/place')} live={false}>
        <input type="hidden" name="p" value={place} />
        <input
          className="ui-input"
          type="email"
          name="who"
          aria-label="Email to check"
          placeholder="name@example.com"
          defaultValue={email}
          required
        />
        <button type="submit" className="ui-button">
          Check
        </button>
      </Filters>
      <div role="status">{email && <AccessCheckResult context={context} email={email} place={place} />}</div>
    </Section>
  );
}
