import type { AccessDetails } from '../../admin/content/access-details';
import { adminHref, placeHref } from '../../admin/hrefs';
import { placeDisplayName } from '../../model/place-index';
import { Dialog } from '../dialog';
import { Form } from '../form';
import { Badge, Row, Rows, Section } from '../parts';
import { RadioGroup } from '../radio-group';
import { RolePicker } from '../role-picker';

function RuleForm({ place, revision, rule, roles, mayPublish, isAdmin }: AccessDetails) {
  const picker = <RolePicker known={roles} initial={rule?.kind === 'roles' ? rule.roles : []} mayCreate={isAdmin} />;
  const options = [
    { value: 'none', label: 'No rule of its own', hint: 'It follows its folders and files.' },
    ...(mayPublish ? [{ value: 'public', label: 'Public', hint: 'Anyone, unless a rule above says otherwise.' }] : []),
    { value: 'members', label: 'Members', hint: 'People who are signed in, but not guests.' },
    { value: 'roles', label: 'Certain roles', hint: 'Any one of them is enough.', fields: picker },
  ];
  return (
    <Form operation="setRule" values={{ place, seen: revision }} review="Review" submit="Save rule">
      <RadioGroup name="kind" label="Who may read it" options={options} initial={rule?.kind ?? 'roles'} />
    </Form>
  );
}

export function RulesSection({ details }: { details: AccessDetails }) {
  const { place, label, rule, rules, siteDefault, isHeld, isAdmin, mayChangeRule, trail } = details;
  const titleOf = (at: string) => {
    if (at === place) return 'Here';
    return trail.includes(at) ? <a href={placeHref(at)}>{placeDisplayName(at)}</a> : placeDisplayName(at);
  };
  const lead = `A reader must pass every one. ${isAdmin ? 'Those in files are changed there' : 'You can change those that managers set'}.`;
  const action = mayChangeRule && (
    <Dialog label={rule ? 'Change rule' : 'Restrict'} title={`Rule for ${place ? label : 'the whole site'}`}>
      <RuleForm {...details} />
    </Dialog>
  );
  return (
    <Section title="Rules" lead={lead} actions={action}>
      {isHeld && (
        <p className="ui-notice" data-tone="warn">
          This is held because a file moved.{' '}
          {isAdmin ? <a href={adminHref('/moves')}>Confirm the move</a> : 'An admin can confirm the move'}.
        </p>
      )}
      <Rows>
        <Row title="The whole site" detail="The default, from the config">
          <Badge tone={siteDefault === 'public' ? 'good' : undefined}>{siteDefault}</Badge>
        </Row>
        {rules.map((step) => (
          <Row
            key={JSON.stringify(step)}
            title={titleOf(step.place)}
            detail={step.origin.replace(/^./, (first) => first.toUpperCase())}
          >
            <Badge tone={step.rule === 'public' ? 'good' : 'accent'}>{step.rule}</Badge>
          </Row>
        ))}
      </Rows>
    </Section>
  );
}
