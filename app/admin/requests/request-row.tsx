import { personHref, placeHref } from '@/lib/admin/hrefs';
import type { ListedRequest } from '@/lib/admin/requests/list-requests';
import { Dialog } from '@/lib/ui/dialog';
import { Select, TextArea, UntilField } from '@/lib/ui/field';
import { Form } from '@/lib/ui/form';
import { Badge, Row } from '@/lib/ui/parts';
import { formatDateTime } from '@/lib/util/time';

function RequestActions({ id, email, roles }: ListedRequest) {
  const note = <TextArea name="note" label="A note for them" hint="Optional. It goes in the email." />;
  const roleOptions = roles.map((role): [string, string] => [role, `The role ${role}, with all that it opens`]);
  return (
    <>
      <Dialog label="Decline" title={`Decline ${email}`}>
        <Form operation="declineRequest" values={{ id }} submit="Decline" tone="danger">
          {note}
        </Form>
      </Dialog>
      <Dialog label="Approve" title={`Approve ${email}`} tone="primary">
        <Form operation="approveRequest" values={{ id }} submit="Approve">
          {roles.length > 0 ? (
            <Select name="role" label="Give them" options={[['', 'This page only'], ...roleOptions]} />
          ) : (
            <p className="ui-text">They get this page only.</p>
          )}
          <UntilField />
          {note}
        </Form>
      </Dialog>
    </>
  );
}

export function RequestRow({ request }: { request: ListedRequest }) {
  const { email, personId, place, title, note, state, createdAt, decidedBy } = request;
  const detail = (
    <>
      {place} · {formatDateTime(createdAt)}
      {note && <p className="admin-quote">{note}</p>}
    </>
  );
  return (
    <Row
      title={
        <>
          {personId ? <a href={personHref(personId)}>{email}</a> : email} asks for{' '}
          <a href={placeHref(place, { who: email })}>{title ?? place}</a>
        </>
      }
      detail={detail}
    >
      {state === 'open' ? (
        <RequestActions {...request} />
      ) : (
        <Badge tone={state === 'approved' ? 'good' : 'bad'}>
          {state} by {decidedBy}
        </Badge>
      )}
    </Row>
  );
}
