import type { ReactNode } from 'react';
import { waitingCounts } from '@/lib/admin/attention';
import { adminHref } from '@/lib/admin/hrefs';
import { roleNames } from '@/lib/admin/roles/list-roles';
import type { Visit } from '@/lib/auth/visit';
import { AppFrame } from '@/lib/ui/app-frame';
import { Badge } from '@/lib/ui/parts';
import { ViewAs } from '@/lib/ui/view-as';

const SECTIONS = {
  '': 'Content',
  '/people': 'People',
  '/roles': 'Roles',
  '/requests': 'Requests',
  '/links': 'Share links',
  '/moves': 'Moved files',
  '/metadata': 'Metadata',
  '/sign-in': 'Sign-in',
  '/audit': 'Audit log',
};

/** Drawn by each page and not by a layout, because the browser keeps a layout after its reader stops being an admin. */
export async function AdminPage({
  visit,
  section,
  children,
}: {
  visit: Visit;
  section: keyof typeof SECTIONS;
  children: ReactNode;
}) {
  const [{ requests, moves }, roles] = await Promise.all([waitingCounts(visit), roleNames(visit)]);
  const waiting: Record<string, number> = { '/requests': requests, '/moves': moves };
  return (
    <AppFrame visit={visit} href={adminHref(section)}>
      <div className="admin">
        <nav className="admin-side" aria-label="Admin">
          {Object.entries(SECTIONS).map(([path, label]) => (
            <a key={path} href={adminHref(path)} aria-current={path === section ? 'page' : undefined}>
              {label} {Boolean(waiting[path]) && <Badge tone="warn">{waiting[path]}</Badge>}
            </a>
          ))}
          <ViewAs roles={roles} />
        </nav>
        <main>{children}</main>
      </div>
    </AppFrame>
  );
}
