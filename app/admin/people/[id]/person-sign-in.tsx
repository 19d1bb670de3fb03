import type { PersonDetails } from '@/lib/admin/people/person-details';
import { Confirm } from '@/lib/ui/confirm';
import { Dialog } from '@/lib/ui/dialog';
import { Field } from '@/lib/ui/field';
import { Form } from '@/lib/ui/form';
import { Row, Rows, Section } from '@/lib/ui/parts';
import { formatDate } from '@/lib/util/time';

export function PersonSignIn({ person: { email, isFixedAdmin, ssoLink } }: { person: PersonDetails }) {
  return (
    <Section title="Sign-in">
      <Rows>
        <Row title={email} detail={isFixedAdmin ? 'Email, named in ADMIN_EMAILS' : 'Email'}>
          {!isFixedAdmin && (
            <Dialog label="Change" ariaLabel="Change email" title={`Change ${email}`} tone="quiet">
              <Form operation="changeEmail" values={{ email }} submit="Change email">
                <Field
                  name="newEmail"
                  label="New email"
                  type="email"
                  hint="They keep their roles, grants and tokens. Codes go to the new email."
                />
              </Form>
            </Dialog>
          )}
        </Row>
        {ssoLink && (
          <Row
            title={`${ssoLink.subject} at ${ssoLink.issuer}`}
            detail={`Single sign-on account, linked ${formatDate(ssoLink.linkedAt)}`}
          >
            <Confirm
              operation="unlinkPeople"
              values={{ emails: email }}
              label="Unlink"
              title={`Unlink ${email}?`}
              tone="quiet"
            >
              The next account that signs in with this email is linked in its place, and gets their roles.
            </Confirm>
          </Row>
        )}
      </Rows>
    </Section>
  );
}
