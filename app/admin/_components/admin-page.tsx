import type { ReactNode } from 'react';
import { isAuthorised } from '@/lib/admin/actor';
import { adminHref } from '@/lib/admin/hrefs';
import { getPendingCounts } from '@/lib/admin/pending-counts';
import { listRoleNames } from '@/lib/admin/roles/list-roles';
import type { RequestContext } from '@/lib/auth/request-context';
import { AppFrame } from '@/lib/ui/app-frame';
import { Badge } from '@/lib/ui/parts';
import { ViewAs } from '@/lib/ui/view-as';

const SECTIONS = {
  '': 'Content',
  '/people': 'People',
  '/roles': 'Roles',
  '/managers': 'Managers',
  '/requests': 'Requests',
  '/links': 'Share links',
  '/moves': 'Moved files',
  '/metadata': 'Metadata',
  '/sign-in': 'Sign-in',
  '/audit': 'Audit log',
};

const MANAGER_SECTIONS = ['', '/requests', '/links', '/metadata'];

/**
 * Each page renders this instead of a layout, because the browser would keep showing a cached layout after the reader
 * stops being an admin.
 */
export async function AdminPage({
  context,
  section,
  children,
}: {
  context: RequestContext;
  section: keyof typeof SECTIONS;
  children: ReactNode;
}) {
  const isAdmin = isAuthorised(context, 'admin');
  const [{ requests, moves, conflicts }, roles] = await Promise.all([
    getPendingCounts(context),
    isAdmin && listRoleNames(context),
  ]);
  const sections = Object.entries(SECTIONS).filter(([path]) => isAdmin || MANAGER_SECTIONS.includes(path));
  const waiting: Record<string, number> = { '/requests': requests, '/moves': moves, '/sign-in': conflicts };
  return (
    <AppFrame context={context} href={adminHref(section)}>
      <div className="admin">
        <nav className="admin-side" aria-label="Admin">
          {sections.map(([path, label]) => (
            <a key={path} href={adminHref(path)} aria-current={path === section ? 'page' : undefined}>
              {label} {Boolean(waiting[path]) && <Badge tone="warn">{waiting[path]}</Badge>}
            </a>
          ))}
          {roles && <ViewAs roles={roles} />}
        </nav>
        <main>{children}</main>
      </div>
    </AppFrame>
  );
}
