import type { ReactNode } from 'react';
import { currentReading } from '@/lib/reading/current';
import { ownNotFound } from '@/lib/reading/live-view';
import { NotFoundPage } from '@/lib/theme/client/not-found';
import { LazyPart } from '@/lib/theme/live/lazy';

export default async function SiteNotFound(): Promise<ReactNode> {
  const parts = ownNotFound(await currentReading());
  return parts.reduceRight<ReactNode>(
    (original, name) => <LazyPart name={name} original={original} />,
    <NotFoundPage />,
  );
}
