import type { ComponentProps, ReactNode } from 'react';
import { encodePath, hasProtocol, linkTarget } from '../../site/urls';
import { usePage } from '../api/page-context';

export interface LinkProps extends ComponentProps<'a'> {
  to?: string | { pathname?: string; search?: string; hash?: string };
  autoAddBaseUrl?: boolean;
  isNavLink?: boolean;
  activeClassName?: string;
  isActive?: unknown;
  exact?: boolean;
  'data-noBrokenLinkCheck'?: boolean;
}

export function Link({
  to,
  href,
  autoAddBaseUrl,
  isNavLink: _nav,
  activeClassName: _active,
  isActive: _is,
  exact: _exact,
  'data-noBrokenLinkCheck': unchecked,
  ...props
}: LinkProps): ReactNode {
  const { site, pathname } = usePage();
  const written = (typeof to === 'object' ? [to.pathname, to.search, to.hash].join('') : to) || href;
  if (!written) return <a {...props} />;
  const leavesApp = written.startsWith('pathname://');
  // A file's address already has the site's base URL, which in a translation is not the page's.
  const isFile = leavesApp && written.startsWith(`pathname://${site.rootUrl}`) && /\.\w+([?#]|$)/.test(written);
  const target = linkTarget(written, encodePath(pathname), site.siteConfig, autoAddBaseUrl !== false && !isFile);
  const opensApart = leavesApp || (hasProtocol(written) && !/^(mailto|tel|sms):/i.test(written));
  return (
    <a
      href={target}
      {...(opensApart && { target: '_blank', rel: 'noopener noreferrer' })}
      data-unchecked={leavesApp || unchecked ? '' : undefined}
      {...props}
    />
  );
}
