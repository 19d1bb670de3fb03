import { adminHref } from '@/lib/admin/hrefs';
import { listShareLinks } from '@/lib/admin/links/share-links';
import { requireManager } from '@/lib/admin/page-auth';
import { LinkRows } from '@/lib/ui/access/links-section';
import { PageHeading } from '@/lib/ui/parts';
import { formatDate } from '@/lib/util/time';
import { AdminPage } from '../_components/admin-page';

export const metadata = { title: 'Share links' };

export default async function Links() {
  const context = await requireManager('/links');
  const links = (await listShareLinks(context)).map((link) => ({ ...link, expiresAt: formatDate(link.expiresAt) }));
  return (
    <AdminPage context={context} section="/links">
      <PageHeading
        title="Share links"
        lead={
          <>
            A share link opens one page or folder without signing in. To make one, choose the place under{' '}
            <a href={adminHref()}>Content</a>.
          </>
        }
      />
      <LinkRows links={links} empty="No link is in use." />
    </AdminPage>
  );
}
