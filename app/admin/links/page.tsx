import { adminHref } from '@/lib/admin/hrefs';
import { listShareLinks } from '@/lib/admin/links/share-links';
import { adminVisit } from '@/lib/admin/page-visit';
import { dayOf } from '@/lib/time';
import { LinkRows } from '@/lib/ui/access/links-section';
import { PageHeading } from '@/lib/ui/parts';
import { AdminPage } from '../_components/admin-page';

export const metadata = { title: 'Share links' };

export default async function Links() {
  const visit = await adminVisit('/links');
  const links = (await listShareLinks(visit)).map((link) => ({ ...link, expiresAt: dayOf(link.expiresAt) }));
  return (
    <AdminPage visit={visit} section="/links">
      <PageHeading
        title="Share links"
        lead={
          <>
            Each opens one page or folder without signing in. To make one, choose the place under{' '}
            <a href={adminHref()}>Content</a>.
          </>
        }
      />
      <LinkRows links={links} empty="No link is in use." />
    </AdminPage>
  );
}
