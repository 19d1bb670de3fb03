import { forbidden, redirect, unauthorized } from 'next/navigation';
import type { ReactNode } from 'react';
import { currentReading, isCrawlerRequest } from '@/lib/reading/current';
import { appFrame, isSignedOut } from '@/lib/reading/open-page';
import { readsAnything } from '@/lib/reading/reading';
import { search } from '@/lib/reading/search';
import { siteShell } from '@/lib/reading/shell';
import { LONGEST_QUERY } from '@/lib/reading/tables';
import { appHref, loginHref, withoutBase } from '@/lib/routing/app-routes';
import { type Query, searchOf } from '@/lib/routing/request';
import { AppFrame } from '@/lib/theme/frame/layout';
import { SearchResults } from '@/lib/theme/screens/search-page';
import { pageTitle } from '@/lib/theme/title';

export default async function SearchPage({ searchParams }: { searchParams: Promise<Query> }): Promise<ReactNode> {
  const asked = searchOf(await searchParams);
  const query = (asked.get('q') ?? '').slice(0, LONGEST_QUERY).trim();
  const from = asked.get('from') ?? '';
  const reading = await currentReading();
  if (await isCrawlerRequest()) forbidden();
  if (reading.visit.badCredential) unauthorized();
  if (isSignedOut(reading) && !readsAnything(reading)) redirect(withoutBase(loginHref(appHref('search', `?${asked}`))));

  const { results, total } = search(reading, query, { from, limit: 40 });
  return (
    <AppFrame frame={appFrame(reading, appHref('search'))}>
      <title>{pageTitle('Search', siteShell())}</title>
      <meta name="robots" content="noindex" />
      <SearchResults query={query} from={from} hits={results} total={total} />
    </AppFrame>
  );
}
