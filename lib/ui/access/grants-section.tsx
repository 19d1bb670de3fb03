import type { AccessDetails } from '../../admin/content/access-details';
import { adminHref, placeHref } from '../../admin/hrefs';
import { Confirm } from '../confirm';
import { Dialog } from '../dialog';
import { UntilField } from '../field';
import { Form } from '../form';
import { Row, Rows, Section } from '../parts';
import { GranteeChoice } from './grantee-choice';
import { GranteeName, granteeName } from './grantee-name';

function GrantRow({ grant, details }: { grant: AccessDetails['grants'][number]; details: AccessDetails }) {
  const { place, revision, isAdmin } = details;
  const { email, role = '', until, place: at, isSuspended, byManager, needs } = grant;
  const by = byManager ? ' by a manager' : isAdmin ? '' : ' by an admin';
  const detail = isSuspended ? (
    <a href={adminHref('/moves')}>Suspended: it may have been for another file</a>
  ) : (
    `Granted${by}${until}${needs ? `. It does not pass the rule “${needs}”.` : ''}`
  );
  return (
    <Row title={<GranteeName grant={grant} isAdmin={isAdmin} />} detail={detail}>
      {at !== place && (
        <span className="ui-hint">
          at <a href={placeHref(at)}>{at || 'the whole site'}</a>
        </span>
      )}
      {at === place && (isAdmin || byManager) && (
        <Confirm
          operation="removeGrant"
          values={{ place, seen: revision, email, role }}
          review="Review"
          label="Revoke"
          ariaLabel={`Revoke ${granteeName(grant)}`}
          title={`Revoke the grant to ${email ?? role}?`}
          tone="quiet"
        >
          They lose access at once, unless a rule or another grant lets them in.
        </Confirm>
      )}
    </Row>
  );
}

export function GrantsSection({ details }: { details: AccessDetails }) {
  const { place, label, revision, grants, roles, isAdmin, mayInvite, managesUntil } = details;
  const action = (
    <Dialog label="Grant access" title={`Grant ${place ? label : 'the whole site'}`}>
      <Form operation="addGrant" values={{ place, seen: revision }} review="Review" submit="Grant">
        <GranteeChoice label="Who gets it" roles={roles} mayInvite={mayInvite} />
        <UntilField />
        {managesUntil && <p className="ui-hint">You manage this{managesUntil}, so the grant ends by then.</p>}
      </Form>
    </Dialog>
  );
  const lead = isAdmin
    ? 'A grant lets someone past the rules here and above.'
    : 'A grant lets someone in. Yours do not pass an admin’s or a file’s rule below the place that you manage.';
  return (
    <Section title="Grants" lead={lead} actions={action}>
      <Rows empty="No grants.">
        {grants.map((grant) => (
          <GrantRow key={grant.id} grant={grant} details={details} />
        ))}
      </Rows>
    </Section>
  );
}
