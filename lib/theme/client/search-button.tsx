'use client';

import { lazy, type ReactNode, Suspense, useEffect, useState } from 'react';
import { appHref } from '../../model/app-routes';
import { isSearchShortcut } from '../enhance/search-shortcut';

const SearchDialog = lazy(() => import('./search-dialog'));

/** Without JavaScript, this is a plain link to the search page. */
export function SearchButton({ label, from }: { label: string; from: string }): ReactNode {
  // The button outlives a page, and its dialog must not.
  const [openedAt, setOpenedAt] = useState<string>();
  const [modifier, setModifier] = useState('Ctrl');

  useEffect(() => {
    if (/Mac|iPhone|iPad/.test(navigator.userAgent)) setModifier('⌘');
    const onKey = (event: KeyboardEvent): void => {
      if (!isSearchShortcut(event)) return;
      event.preventDefault();
      setOpenedAt(from);
    };
    window.addEventListener('keydown', onKey);
    void import('./search-dialog');
    return () => {
      window.removeEventListener('keydown', onKey);
      setOpenedAt(undefined);
    };
  }, [from]);

  return (
    <>
      <a
        href={appHref('search')}
        className="carrel-search-button"
        aria-label={label}
        aria-keyshortcuts="Control+K Meta+K"
        onClick={(event) => {
          event.preventDefault();
          setOpenedAt(from);
        }}
      >
        <span>{label}</span>
        <kbd>{modifier} K</kbd>
      </a>
      <Suspense>
        {openedAt === from && <SearchDialog label={label} from={from} onClose={() => setOpenedAt(undefined)} />}
      </Suspense>
    </>
  );
}
