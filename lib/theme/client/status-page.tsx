'use client';

import { type ReactNode, useContext } from 'react';
import { BrandLink } from '../frame/links';
import { pageTitle } from '../title';
import { SiteBrandingContext } from './html';
import { useMessages } from './messages';

interface Props {
  status?: number;
  title: string;
  children?: ReactNode;
}

/**
 * Next includes the status pages in the payload of every page in case they are needed, so they load no data of their
 * own.
 */
export function StatusPage({ status, title, children }: Props): ReactNode {
  const site = useContext(SiteBrandingContext);
  const t = useMessages();
  return (
    <div className="carrel-page">
      <title>{pageTitle(title, site)}</title>
      <nav className="carrel-status__brand" aria-label="Main">
        <BrandLink brand={site.brand} />
      </nav>
      <main className="carrel-status">
        {status && <p className="carrel-status__code">{status}</p>}
        <h1>{title}</h1>
        {children}
        <p>
          <a href={site.brand.href}>{t('carrel.status.home', 'Go to the start page')}</a>
        </p>
      </main>
    </div>
  );
}
