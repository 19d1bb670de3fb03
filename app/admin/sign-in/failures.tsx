import type { ListedFailure } from '@/lib/admin/sso/list-failures';
import { Badge, Row, Rows, Section } from '@/lib/ui/parts';
import { formatDateTime } from '@/lib/util/time';

export function Failures({ failures }: { failures: ListedFailure[] }) {
  return (
    <Section title="Recent problems" lead="Why recent sign-ins failed, and how to fix each.">
      <Rows empty="None in the last 30 days.">
        {failures.map(({ kind, title, fix, isWarning, attempts }) => (
          <Row
            key={kind}
            title={
              <>
                {title} <Badge tone={isWarning ? 'warn' : 'bad'}>{isWarning ? 'signed in' : 'not signed in'}</Badge>
              </>
            }
            detail={
              <span className="sign-in-lines">
                {attempts.map(({ email, reason, at }) => (
                  <span key={email}>
                    {[formatDateTime(at), !reason.includes(email) && email, reason].filter(Boolean).join(' · ')}
                  </span>
                ))}
                <span>
                  <strong>Fix:</strong> {fix}
                </span>
              </span>
            }
          />
        ))}
      </Rows>
    </Section>
  );
}
