import type { Place } from '@/lib/access/place';
import { type ListedFinding, listFindings } from '@/lib/admin/findings/list-findings';
import type { RequestContext } from '@/lib/auth/request-context';
import { Dialog } from '@/lib/ui/dialog';
import { Field } from '@/lib/ui/field';
import { Form } from '@/lib/ui/form';
import { Badge, Row, Rows, Section } from '@/lib/ui/parts';

const TITLE = 'Still reachable';
const LEAD = 'Restricted content that is also in a place where more people can read it.';
const MAX_SHOWN = 50;

function FindingActions({ id, accepted }: ListedFinding) {
  if (accepted) return <Form operation="reopenFinding" values={{ id }} submit="Reopen" tone="quiet" />;
  return (
    <Dialog label="Accept" title="Accept this finding?" tone="quiet">
      <Form operation="acceptFinding" values={{ id }} submit="Accept">
        <Field name="reason" label="Why is it all right?" hint="It comes back if the text or its audience changes." />
      </Form>
    </Dialog>
  );
}

function FindingRow({ finding, mayAccept }: { finding: ListedFinding; mayAccept: boolean }) {
  const { summary, excerpt, remedy, accepted } = finding;
  const advice = accepted ? [`Accepted by ${accepted.by}`, accepted.reason].filter(Boolean).join(': ') : remedy;
  return (
    <Row
      title={
        <>
          {summary} {accepted && <Badge>Accepted</Badge>}
        </>
      }
      detail={`${excerpt && `“${excerpt}” `}${advice}`}
    >
      {mayAccept && <FindingActions {...finding} />}
    </Row>
  );
}

export function FindingsPlaceholder() {
  return (
    <Section title={TITLE} lead={LEAD}>
      <p className="ui-empty">Searching the site for copies…</p>
    </Section>
  );
}

export async function FindingsSection({
  context,
  place,
  mayAccept,
}: {
  context: RequestContext;
  place: Place;
  mayAccept: boolean;
}) {
  const { findings } = await listFindings(context, place);
  const shown = findings
    .toSorted((a, b) => Number(Boolean(a.accepted)) - Number(Boolean(b.accepted)))
    .slice(0, MAX_SHOWN);
  return (
    <Section title={TITLE} lead={LEAD}>
      <Rows empty={mayAccept ? 'No copy was found.' : 'No copy was found in what you can read.'}>
        {shown.map((finding) => (
          <FindingRow key={finding.id} finding={finding} mayAccept={mayAccept} />
        ))}
      </Rows>
      {findings.length > shown.length && (
        <p className="ui-hint">
          {mayAccept
            ? `“carrel audit” lists all ${findings.length}.`
            : 'Choose a folder or page further down to see the rest.'}
        </p>
      )}
    </Section>
  );
}
