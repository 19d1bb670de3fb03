'use client';

import { usePathname } from 'next/navigation';
import { apiHref } from '../admin/hrefs';
import { withBase } from '../routing/app-routes';
import './view-as-banner.css';

/** A plain form, so that the way out works on any page and with no script. */
export default function ViewAsBanner({ label }: { label: string }) {
  return (
    <aside className="view-as-banner" aria-label="Viewing as someone else">
      <span>
        Viewing as <strong>{label}</strong>. Read-only.
      </span>
      <form method="post" action={apiHref('stopViewingAs')}>
        <input type="hidden" name="back" value={withBase(usePathname())} />
        <button type="submit">Stop viewing</button>
      </form>
    </aside>
  );
}
