import type { ReactNode } from 'react';
import type { Visit } from '../auth/visit';
import { appFrame } from '../reading/open-page';
import { readingFor } from '../reading/reading';
import { AppFrame as SiteFrame } from '../theme/frame/layout';
import { Toast } from './toast';

export function AppFrame({ visit, href, children }: { visit: Visit; href: string; children: ReactNode }) {
  return (
    <SiteFrame frame={appFrame(readingFor(visit), href)}>
      {children}
      <Toast />
    </SiteFrame>
  );
}
