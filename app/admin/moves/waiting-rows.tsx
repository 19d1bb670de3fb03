import { placeHref } from '@/lib/admin/hrefs';
import type { ListedLaterRule } from '@/lib/admin/moves/later-rules';
import type { SuspendedOpening } from '@/lib/admin/moves/suspended-openings';
import { placeDisplayName } from '@/lib/model/place-index';
import { Confirm } from '@/lib/ui/confirm';
import { Dialog } from '@/lib/ui/dialog';
import { Select } from '@/lib/ui/field';
import { Form } from '@/lib/ui/form';
import { Badge, Row } from '@/lib/ui/parts';
import { formatDateTime } from '@/lib/util/time';

const MAX_NAMED_CANDIDATES = 3;

function describeSuspended({ place, wasFor, candidates }: SuspendedOpening): string {
  const paths = candidates.map(({ path }) => path);
  const now = paths.length > MAX_NAMED_CANDIDATES ? `${paths.length} with that name` : paths.join(' and ');
  return `It was made for ${wasFor ?? place}. ${paths.includes(wasFor ?? '') ? 'What is there has changed.' : `The site now has ${now}.`}`;
}

export function SuspendedRow({ opening }: { opening: SuspendedOpening }) {
  const { id, what, candidates } = opening;
  return (
    <Row title={what} detail={describeSuspended(opening)}>
      <Confirm operation="resolveSuspended" values={{ id }} label="Delete" title="Delete it?" tone="quiet">
        It opens nothing now, so nobody loses access.
      </Confirm>
      <Dialog label="Choose its file" title="Which one was it for?">
        <Form operation="resolveSuspended" values={{ id }} review="Review" submit="Open this one">
          <Select name="place" label="Page or folder" options={candidates.map(({ place, path }) => [place, path])} />
        </Form>
      </Dialog>
    </Row>
  );
}

export function LaterRuleRow({ rule: { key, place, file, change, builtAt } }: { rule: ListedLaterRule }) {
  return (
    <Row
      title={
        <>
          <a href={placeHref(place)}>{placeDisplayName(place)}</a> <Badge tone="accent">{change}</Badge>
        </>
      }
      detail={`From ${file}, in the build of ${formatDateTime(builtAt)}.`}
    >
      <Confirm operation="liftLaterRule" values={{ key }} review="Review" label="Lift" title="Lift this rule?">
        This deployment will follow only the rules in its own files here.
      </Confirm>
    </Row>
  );
}
