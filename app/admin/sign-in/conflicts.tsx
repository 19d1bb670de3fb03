import { personHref } from '@/lib/admin/hrefs';
import type { ListedConflict } from '@/lib/admin/sso/list-conflicts';
import { Confirm } from '@/lib/ui/confirm';
import { Row, Rows, Section } from '@/lib/ui/parts';
import { formatDateTime } from '@/lib/util/time';

export function Conflicts({ items, total }: { items: ListedConflict[]; total: number }) {
  if (total === 0) return null;
  const shown = total > items.length ? ` These are the newest ${items.length} of ${total}.` : '';
  return (
    <Section title="Conflicts" lead={`Single sign-on accounts that wait for your decision.${shown}`}>
      <Rows>
        {items.map(({ id, title, personId, reason, account, at, accept, reject }) => (
          <Row
            key={id}
            title={<a href={personHref(personId)}>{title}</a>}
            detail={
              <span className="sign-in-lines">
                <span>{reason}</span>
                <span>
                  {account} · {formatDateTime(at)}
                </span>
              </span>
            }
          >
            <Confirm
              operation="acceptConflict"
              values={{ id }}
              label="Accept"
              ariaLabel={`Accept: ${title}`}
              title="Accept this account?"
            >
              {title}. {accept}
            </Confirm>
            <Confirm
              operation="rejectConflict"
              values={{ id }}
              label="Reject"
              ariaLabel={`Reject: ${title}`}
              title="Reject this account?"
              tone="quiet"
            >
              {title}. {reject}
            </Confirm>
          </Row>
        ))}
      </Rows>
    </Section>
  );
}
