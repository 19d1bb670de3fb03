'use client';

import { useRouter } from 'next/navigation';
import { withoutBase } from '@/lib/routing/app-routes';

/** Opens or closes a folder of the tree, and leaves the page where it is scrolled to. */
export function Fold({ href, name, isOpen }: { href: string; name: string; isOpen: boolean }) {
  const router = useRouter();
  return (
    <a
      href={href}
      aria-expanded={isOpen}
      data-reload
      onClick={(event) => {
        event.preventDefault();
        router.replace(withoutBase(href), { scroll: false });
      }}
    >
      <span className="ui-unseen">{`${isOpen ? 'Close' : 'Open'} ${name}`}</span>
      <svg width="12" height="12" viewBox="0 0 12 12" aria-hidden="true">
        <path d="m4.5 2.5 3.5 3.5-3.5 3.5" fill="none" stroke="currentColor" strokeWidth="1.5" strokeLinecap="round" />
      </svg>
    </a>
  );
}
