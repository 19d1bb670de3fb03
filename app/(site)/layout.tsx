import type { ReactNode } from 'react';
import { currentReading } from '@/lib/reading/current';
import { rootViewFor } from '@/lib/reading/live-view';
import { HeadTags } from '@/lib/theme/frame/head-tags';
import { LazyRoot } from '@/lib/theme/live/lazy';

export default async function SiteLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const view = rootViewFor(await currentReading());
  if (!view) return children;
  return (
    <LazyRoot view={view}>
      {children}
      <HeadTags tags={[]} stylesheets={view.stylesheets} />
    </LazyRoot>
  );
}
