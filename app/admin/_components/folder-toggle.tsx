'use client';

import { useRouter } from 'next/navigation';
import { withoutBasePath } from '@/lib/model/app-routes';

/** Expands or collapses a folder in the content tree without changing the scroll position. */
export function FolderToggle({ href, name, isOpen }: { href: string; name: string; isOpen: boolean }) {
  const router = useRouter();
  return (
    <a
      href={href}
      aria-expanded={isOpen}
      data-reload
      onClick={(event) => {
        event.preventDefault();
        router.replace(withoutBasePath(href), { scroll: false });
      }}
    >
      <span className="ui-visually-hidden">{`${isOpen ? 'Close' : 'Open'} ${name}`}</span>
      <svg width="12" height="12" viewBox="0 0 12 12" aria-hidden="true">
        <path d="m4.5 2.5 3.5 3.5-3.5 3.5" fill="none" stroke="currentColor" strokeWidth="1.5" strokeLinecap="round" />
      </svg>
    </a>
  );
}
