'use client';

import { type ReactNode, useContext } from 'react';
import { BrandLink } from '../frame/links';
import { pageTitle } from '../title';
import { SiteNameContext } from './html';

interface Props {
  status: number;
  title: string;
  children?: ReactNode;
}

/** Next sends these pages along with every other one, in case they are needed, so they take no data of their own. */
export function StatusPage({ status, title, children }: Props): ReactNode {
  const site = useContext(SiteNameContext);
  return (
    <div className="carrel-page">
      <title>{pageTitle(title, site)}</title>
      <nav className="carrel-status__brand" aria-label="Main">
        <BrandLink brand={site.brand} />
      </nav>
      <main className="carrel-status">
        <p className="carrel-status__code">{status}</p>
        <h1>{title}</h1>
        {children}
        <p>
          <a href={site.brand.href}>Go to the start page</a>
        </p>
      </main>
    </div>
  );
}
