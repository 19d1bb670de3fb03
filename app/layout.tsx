import type { ReactNode } from 'react';
import { currentNonce } from '@/lib/reading/current';
import { siteShell } from '@/lib/reading/shell';
import { SiteDocument } from '@/lib/theme/frame/document';
import { ViewAsNotice } from '@/lib/ui/visit-extras';
import '@/lib/theme/styles/index.css';

// Nothing is rendered ahead of a request, and so nothing is kept for the next reader.
export const dynamic = 'force-dynamic';

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  return (
    <SiteDocument shell={siteShell()} nonce={await currentNonce()}>
      {children}
      <ViewAsNotice />
    </SiteDocument>
  );
}
