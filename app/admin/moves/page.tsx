import { listLaterRules } from '@/lib/admin/moves/later-rules';
import { listMoves } from '@/lib/admin/moves/list-moves';
import { listSuspendedOpenings } from '@/lib/admin/moves/suspended-openings';
import { requireAdmin } from '@/lib/admin/page-auth';
import { PageHeading, Rows, Section } from '@/lib/ui/parts';
import { AdminPage } from '../_components/admin-page';
import { HeldRow, OrphanRow } from './move-rows';
import { LaterRuleRow, SuspendedRow } from './waiting-rows';

export const metadata = { title: 'Moved files' };

export default async function Moves() {
  const context = await requireAdmin('/moves');
  const { held, orphans } = await listMoves(context);
  const [suspended, laterRules] = await Promise.all([listSuspendedOpenings(context), listLaterRules(context)]);
  return (
    <AdminPage context={context} section="/moves">
      <PageHeading
        title="Moved files"
        lead="If a file moves out of a place that an admin restricted, Carrel keeps it restricted until you confirm the move."
      />
      <Section title="Held">
        <Rows empty="Nothing is held.">
          {held.map((group) => (
            <HeldRow key={`${group.from} ${group.to}`} group={group} />
          ))}
        </Rows>
      </Section>
      {suspended.length > 0 && (
        <Section
          title="Suspended grants and links"
          lead="Files whose names differ only by a number were added or removed. These give no access until you choose the file that each is for."
        >
          <Rows>
            {suspended.map((opening) => (
              <SuspendedRow key={opening.id} opening={opening} />
            ))}
          </Rows>
        </Section>
      )}
      {laterRules.length > 0 && (
        <Section
          title="Rules from later builds"
          lead="This deployment is not the newest. It also applies the restrictions that newer builds added."
        >
          <Rows>
            {laterRules.map((rule) => (
              <LaterRuleRow key={rule.key} rule={rule} />
            ))}
          </Rows>
        </Section>
      )}
      <Section title="Places that are gone" lead="Their rules and grants are kept, in case of a rollback.">
        <Rows empty="No rule or grant names a missing page or folder.">
          {orphans.map((orphan) => (
            <OrphanRow key={orphan.place} orphan={orphan} />
          ))}
        </Rows>
      </Section>
    </AdminPage>
  );
}
