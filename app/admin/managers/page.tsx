import { adminHref } from '@/lib/admin/hrefs';
import { listManagers } from '@/lib/admin/managers/change-managers';
import { requireAdmin } from '@/lib/admin/page-auth';
import { ManagerRow } from '@/lib/ui/access/managers-section';
import { PageHeading, Rows } from '@/lib/ui/parts';
import { AdminPage } from '../_components/admin-page';

export const metadata = { title: 'Managers' };

export default async function Managers() {
  const context = await requireAdmin('/managers');
  const managers = await listManagers(context);
  return (
    <AdminPage context={context} section="/managers">
      <PageHeading
        title="Managers"
        lead={
          <>
            A manager decides who can read one folder or page. To add one, choose the place under{' '}
            <a href={adminHref()}>Content</a>.
          </>
        }
      />
      <Rows empty="Only admins manage this site.">
        {managers.map((manager) => (
          <ManagerRow key={manager.id} manager={manager} />
        ))}
      </Rows>
    </AdminPage>
  );
}
