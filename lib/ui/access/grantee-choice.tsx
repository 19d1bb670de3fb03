import { Field } from '../field';
import { RadioGroup } from '../radio-group';

export function GranteeChoice({ label, roles, mayInvite }: { label: string; roles: string[]; mayInvite: boolean }) {
  const hint = mayInvite
    ? 'Someone new becomes a guest, who reads only what is granted.'
    : 'Someone who can already sign in.';
  const options = [
    {
      value: 'person',
      label: 'A person',
      fields: <Field name="email" label="Email address" type="email" hint={hint} />,
    },
    { value: 'role', label: 'A role', fields: <Field name="role" label="Role" suggestions={roles} /> },
  ];
  return <RadioGroup name="grantee" label={label} options={options} />;
}
