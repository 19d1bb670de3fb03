import type { ReactNode } from 'react';
import { siteShell } from '@/lib/reading/shell';
import { SiteDocument } from '@/lib/theme/frame/document';
import { ViewAsNotice } from '@/lib/ui/visit-extras';
import '@/lib/theme/styles/index.css';

// Nothing is rendered ahead of a request, and so nothing is kept for the next reader.
export const dynamic = 'force-dynamic';

export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <SiteDocument shell={siteShell()}>
      {children}
      <ViewAsNotice />
    </SiteDocument>
  );
}
