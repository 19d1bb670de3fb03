import { apiHref } from '@/lib/admin/hrefs';
import { describePeople } from '@/lib/admin/operation-result';
import { Confirm } from '@/lib/ui/confirm';
import { Dialog } from '@/lib/ui/dialog';
import { Checkbox, Field, TextArea, UntilField } from '@/lib/ui/field';
import { Form } from '@/lib/ui/form';
import { WithQuestions } from '@/lib/ui/questions';
import { RadioGroup } from '@/lib/ui/radio-group';
import { RolePicker } from '@/lib/ui/role-picker';

const ACCOUNT_TYPE_OPTIONS = [
  { value: 'member', label: 'Member', hint: 'Reads what is for members and for their roles.' },
  { value: 'guest', label: 'Guest', hint: 'Reads only public pages and what is granted.' },
  { value: 'admin', label: 'Admin', hint: 'Reads everything and manages access.' },
];

interface SelectionProps {
  emails: string[];
  tone?: 'quiet';
}

export function Invite({ roles }: { roles: string[] }) {
  return (
    <Dialog label="Invite" title="Invite people" tone="primary">
      <Form operation="addPeople" submit="Add people">
        <WithQuestions>
          <TextArea name="addresses" label="Email addresses" placeholder="name@example.com, other@example.com" />
        </WithQuestions>
        <RadioGroup name="standing" label="Account type" options={ACCOUNT_TYPE_OPTIONS} />
        <RolePicker known={roles} />
        <UntilField label="Roles until" />
        <Checkbox name="invite" label="Email them an invitation" defaultChecked />
      </Form>
    </Dialog>
  );
}

export function ImportAndExport() {
  const hint =
    'An export from Google, Microsoft, Okta, Slack or Active Directory, or your own file with an email column and any of name, standing (the account type), status, roles and until. No role is taken away.';
  return (
    <>
      <Dialog label="Import" title="Import people from CSV">
        <Form operation="importPeople" review="Preview" submit="Import all">
          <WithQuestions>
            <Field name="file" label="CSV file" type="file" accept=".csv,.tsv,.txt,text/csv" hint={hint} />
          </WithQuestions>
        </Form>
      </Dialog>
      <a className="ui-button" href={apiHref('people-export')} download data-reload>
        Export
      </a>
    </>
  );
}

export function GiveRoles({ emails, tone, roles }: SelectionProps & { roles: string[] }) {
  return (
    <Dialog label="Give role" title={`Give roles to ${describePeople(emails)}`} tone={tone}>
      <Form operation="giveRoles" values={{ emails }} submit="Give">
        <RolePicker known={roles} />
        <UntilField />
      </Form>
    </Dialog>
  );
}

export function TakeRoles({ emails, tone, roles }: SelectionProps & { roles: string[] }) {
  return (
    <Dialog label="Take role" title={`Take roles from ${describePeople(emails)}`} tone={tone}>
      <Form operation="takeRoles" values={{ emails }} submit="Take">
        <RolePicker known={roles} />
      </Form>
    </Dialog>
  );
}

export function ChangeAccountType({ emails, tone, initial }: SelectionProps & { initial?: string }) {
  return (
    <Dialog label="Change account type" title={`Account type of ${describePeople(emails)}`} tone={tone}>
      <Form operation="setStanding" values={{ emails }} submit="Save">
        <RadioGroup name="standing" label="Account type" options={ACCOUNT_TYPE_OPTIONS} initial={initial} />
      </Form>
    </Dialog>
  );
}

export function EndSessions({ emails, tone }: SelectionProps) {
  return (
    <Confirm
      operation="endSessions"
      values={{ emails }}
      label="End sessions"
      title={`Sign ${describePeople(emails)} out?`}
      tone={tone}
    >
      They are signed out everywhere, their assistants are disconnected, and they can sign in again.
    </Confirm>
  );
}

/** The Restore, Suspend and Remove buttons. Each shows only if it applies to at least one selected person. */
export function StatusActions({ emails, tone, statuses }: SelectionProps & { statuses: string[] }) {
  return (
    <>
      {statuses.some((status) => status !== 'active') && (
        <Form operation="restorePeople" values={{ emails }} submit="Restore" tone={tone ?? 'plain'} />
      )}
      {statuses.includes('active') && (
        <Confirm
          operation="suspendPeople"
          values={{ emails }}
          label="Suspend"
          title={`Suspend ${describePeople(emails)}?`}
          tone={tone}
        >
          They are shut out at once. Their roles, grants and tokens are kept until you restore them.
        </Confirm>
      )}
      {statuses.some((status) => status !== 'removed') && (
        <Dialog label="Remove" title={`Remove ${describePeople(emails)}?`} tone={tone ?? 'danger'}>
          <Form operation="removePeople" values={{ emails }} submit="Remove" tone="danger">
            <p className="ui-text">
              Their roles, grants and tokens are deleted. They stay blocked even if their domain is allowed.
            </p>
            <Checkbox name="endLinks" label="Also end any share links that they made" defaultChecked />
          </Form>
        </Dialog>
      )}
    </>
  );
}
