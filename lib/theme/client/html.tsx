'use client';

import { usePathname } from 'next/navigation';
import { createContext, type ReactNode, useLayoutEffect } from 'react';
import type { Shell } from '../../reading/shell';
import { withBase } from '../../routing/app-routes';
import { restoreColorMode } from '../color-mode';

export type SiteName = Pick<Shell, 'brand' | 'title' | 'titleDelimiter'>;

export const SiteNameContext = createContext<SiteName>({ brand: { href: '/' }, title: '', titleDelimiter: '|' });

type Props = Pick<Shell, 'languages' | 'colorMode'> & { site: SiteName; children: ReactNode };

/** The root layout is not told the address, and the language follows from it. */
export function Html({ site, languages, colorMode, children }: Props): ReactNode {
  const path = `${withBase(usePathname())}/`;
  const language = languages.findLast(({ baseUrl }) => path.startsWith(baseUrl));
  useLayoutEffect(() => restoreColorMode(colorMode), [colorMode]);
  return (
    <SiteNameContext value={site}>
      <html
        lang={language?.htmlLang}
        dir={language?.direction}
        data-theme={colorMode.defaultMode}
        suppressHydrationWarning
      >
        {children}
      </html>
    </SiteNameContext>
  );
}
