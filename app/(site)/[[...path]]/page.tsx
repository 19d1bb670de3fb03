import { forbidden, notFound, redirect, unauthorized } from 'next/navigation';
import type { ReactNode } from 'react';
import { currentReading, isCrawlerRequest } from '@/lib/reading/current';
import { openPage } from '@/lib/reading/open-page';
import { withoutBase } from '@/lib/routing/app-routes';
import { pathOfSegments, type Query, searchOf } from '@/lib/routing/request';
import { PageView } from '@/lib/theme/screens/page-view';

interface Props {
  params: Promise<{ path?: string[] }>;
  searchParams: Promise<Query>;
}

const REFUSE = { 401: unauthorized, 403: forbidden, 404: notFound };

export default async function SitePage({ params, searchParams }: Props): Promise<ReactNode> {
  if (await isCrawlerRequest()) forbidden();
  const outcome = openPage(await currentReading(), pathOfSegments((await params).path), searchOf(await searchParams));
  if (outcome.kind === 'redirect') return redirect(withoutBase(outcome.to));
  if (outcome.kind === 'refused') return REFUSE[outcome.status]();
  return <PageView view={outcome.view} />;
}
