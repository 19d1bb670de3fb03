import { headers } from 'next/headers';
import { forbidden, notFound, redirect, unauthorized } from 'next/navigation';
import type { ReactNode } from 'react';
import { recordRefusedPage } from '@/lib/admin/page-auth';
import { requestedPath, requestedQuery } from '@/lib/http/routing-headers';
import { withoutBasePath } from '@/lib/model/app-routes';
import type { Query } from '@/lib/model/request';
import { currentReaderContext, isCrawlerRequest } from '@/lib/reading/current-context';
import { offerForReuse } from '@/lib/reading/page-reuse';
import { resolvePage } from '@/lib/reading/resolve-page';
import { PageView } from '@/lib/theme/screens/page-view';
import { renderAccessButton } from '@/lib/ui/reader-controls';

const INTERRUPT_BY_STATUS = { 401: unauthorized, 403: forbidden, 404: notFound };

/** Every page of the site is rewritten to this one route, so that React keeps the navbar and sidebar between pages. */
export default async function SitePage({ searchParams }: { searchParams: Promise<Query> }): Promise<ReactNode> {
  if (await isCrawlerRequest()) forbidden();
  const [context, path] = [await currentReaderContext(), requestedPath(await headers())];
  const outcome = resolvePage(context, path, requestedQuery(await searchParams));
  if (outcome.kind === 'redirect') return redirect(withoutBasePath(outcome.to));
  if (outcome.kind === 'view') {
    const { view } = outcome;
    view.frame.account = offerForReuse(context, view.frame.account);
    return <PageView view={view} controls={renderAccessButton(context.requestContext, view)} />;
  }
  recordRefusedPage(context, path);
  return INTERRUPT_BY_STATUS[outcome.status]();
}
