import { placeHref } from '@/lib/admin/hrefs';
import type { HeldGroup, Orphan } from '@/lib/admin/moves/list-moves';
import { Confirm } from '@/lib/ui/confirm';
import { Dialog } from '@/lib/ui/dialog';
import { Field, Select } from '@/lib/ui/field';
import { Form } from '@/lib/ui/form';
import { Badge, Row } from '@/lib/ui/parts';
import { pluralize } from '@/lib/util/pluralize';

function describeHeldGroup({ why, from, rules, held }: HeldGroup): string {
  if (why === 'unused') return 'The last restricted page that used this file is gone. Only admins can read it.';
  if (why === 'deleted')
    return `Its restricted page or folder was deleted. The versions that remain still need ${rules.join(', and ')}.`;
  const was = `${from}, which needed ${rules.join(', and ')}`;
  const count = held.length > 1 ? ` ${pluralize(held.length, 'page')}.` : '';
  return why === 'moved'
    ? `Moved from ${was}. That still applies, but its grants do not.${count}`
    : `May be ${was}. Only admins can read it.${count}`;
}

export function HeldRow({ group }: { group: HeldGroup }) {
  const { why, from, to, others } = group;
  return (
    <Row
      title={
        <>
          <a href={placeHref(to)}>{to}</a> <Badge tone="warn">{why}</Badge>
        </>
      }
      detail={describeHeldGroup(group)}
    >
      {others.length > 0 && (
        <Dialog label="It was another page" title={`Where was ${to}?`} tone="quiet">
          <Form operation="carryOver" values={{ to }} review="Review" submit="Carry access over">
            <Select name="from" label="Its old place" options={others.map((place) => [place, place])} />
          </Form>
        </Dialog>
      )}
      <Confirm operation="releaseHeld" values={{ place: to }} review="Review" label="Release" title={`Release ${to}?`}>
        It will follow only the rules of where it is now.
      </Confirm>
      {from && <Form operation="carryOver" values={{ from, to }} submit="Carry access over" />}
    </Row>
  );
}

export function OrphanRow({ orphan: { place, has, likely, covers } }: { orphan: Orphan }) {
  return (
    <Row
      title={place}
      detail={
        <>
          It still has {has}. {covers && `That covers ${covers.join(', ')}.`}
          {likely && (
            <>
              It is likely <a href={placeHref(likely)}>{likely}</a> now.
            </>
          )}
        </>
      }
    >
      <Dialog label="Choose a place" title={`Where is ${place} now?`} tone="quiet">
        <Form operation="carryOver" values={{ from: place }} review="Review" submit="Carry access over">
          <Field
            name="to"
            label="Its new place"
            defaultValue={likely}
            hint="A path as it shows under Content, such as docs/people."
          />
        </Form>
      </Dialog>
      <Confirm operation="forgetPlace" values={{ place }} label="Delete" title={`Delete what ${place} had?`}>
        {covers
          ? `${covers.join(', ')} will lose this rule.`
          : 'If you roll back to a build that has this place, its rule and grants will no longer apply.'}
      </Confirm>
      {likely && <Form operation="carryOver" values={{ from: place, to: likely }} submit="Carry access over" />}
    </Row>
  );
}
