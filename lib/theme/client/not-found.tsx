'use client';

import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { appHref, withBasePath } from '../../model/app-routes';
import { safeDecode } from '../../model/urls';
import { SearchHitList } from '../search-hit';
import { useMessages } from './messages';
import { StatusPage } from './status-page';
import { useSearch } from './use-search';

/** Suggests pages that match the last segment of the URL, among those that the reader may read. */
export function NotFoundPage(): ReactNode {
  const t = useMessages();
  const label = t('theme.SearchBar.label', 'Search');
  const path = usePathname();
  const words =
    safeDecode(path)
      .split('/')
      .findLast(Boolean)
      ?.replace(/[-_.]+/g, ' ')
      .slice(0, 100) ?? '';
  const hits = useSearch(words, withBasePath(path))?.hits?.slice(0, 4) ?? [];
  return (
    <StatusPage status={404} title={t('carrel.status.notFound.title', 'Page not found')}>
      <p>
        {t(
          'carrel.status.notFound.text',
          'There is no page at this URL. It may have moved, or the link may be mistyped.',
        )}
      </p>
      <form action={appHref('search')} className="carrel-search-form">
        <input type="search" name="q" defaultValue={words} maxLength={200} aria-label={label} />
        <input type="hidden" name="from" value={withBasePath(path)} />
        <button type="submit" className="carrel-button">
          {label}
        </button>
      </form>
      <SearchHitList hits={hits} />
    </StatusPage>
  );
}
