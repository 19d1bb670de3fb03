import { forbidden, notFound, redirect, unauthorized } from 'next/navigation';
import type { ReactNode } from 'react';
import { noteRefusedPage } from '@/lib/admin/page-visit';
import { currentReading, isCrawlerRequest } from '@/lib/reading/current';
import { openPage } from '@/lib/reading/open-page';
import { withoutBase } from '@/lib/routing/app-routes';
import { pathOfSegments, type Query, searchOf } from '@/lib/routing/request';
import { PageView } from '@/lib/theme/screens/page-view';
import { accessControl } from '@/lib/ui/visit-extras';

interface Props {
  params: Promise<{ path?: string[] }>;
  searchParams: Promise<Query>;
}

const REFUSE = { 401: unauthorized, 403: forbidden, 404: notFound };

export default async function SitePage({ params, searchParams }: Props): Promise<ReactNode> {
  if (await isCrawlerRequest()) forbidden();
  const [reading, path] = [await currentReading(), pathOfSegments((await params).path)];
  const outcome = openPage(reading, path, searchOf(await searchParams));
  if (outcome.kind === 'redirect') return redirect(withoutBase(outcome.to));
  if (outcome.kind === 'view')
    return <PageView view={outcome.view} controls={accessControl(reading.visit, outcome.view)} />;
  noteRefusedPage(reading, path);
  return REFUSE[outcome.status]();
}
