'use client';

import { usePathname, useRouter, useSearchParams } from 'next/navigation';
import { type ReactNode, useEffect, useTransition } from 'react';
import { hasFileExtension, withBase, withoutBase } from '../../routing/app-routes';
import { listenForActions } from '../enhance/actions';
import { offerToRouter, prefetchLinks } from '../enhance/prefetch';

/** Where a click leads within the app, or nothing if the browser should handle it. */
function destinationOf(event: MouseEvent): URL | undefined {
  const link = event.target instanceof Element ? event.target.closest('a[href]') : null;
  if (!(link instanceof HTMLAnchorElement) || event.defaultPrevented || event.button > 0) return undefined;
  if (
    event.metaKey ||
    event.ctrlKey ||
    event.shiftKey ||
    event.altKey ||
    link.matches('[download], [data-reload], [target]:not([target=_self])')
  )
    return undefined;
  const url = new URL(link.href);
  const isOurs =
    url.origin === location.origin &&
    `${url.pathname}/`.startsWith(withBase('/')) &&
    !url.pathname.startsWith(withBase('/api/'));
  const isAnchor = url.hash !== '' && url.pathname === location.pathname && url.search === location.search;
  return isOurs && !isAnchor && !hasFileExtension(url.pathname) ? url : undefined;
}

/** Makes every link a client navigation, also those inside runs of HTML, which no component renders. */
export function Navigation({ build }: { build?: string }): ReactNode {
  const router = useRouter();
  const [isLoading, load] = useTransition();
  const [isChecking, check] = useTransition();

  useEffect(() => {
    const stop = new AbortController();
    const { signal } = stop;
    let shown = location.pathname + location.search;
    const onClick = (event: MouseEvent): void => {
      const url = destinationOf(event);
      if (!url) return;
      event.preventDefault();
      offerToRouter();
      load(() => router.push(withoutBase(url.pathname + url.search + url.hash)));
    };
    // Back shows a page from the router's memory, which may be older than a revocation. It stays hidden until asked for again.
    const onBack = (): void => {
      if (location.pathname + location.search === shown) return;
      document.documentElement.toggleAttribute('data-checking', true);
      setTimeout(() => check(() => router.refresh()));
    };
    window.addEventListener('click', onClick, { signal });
    window.addEventListener('popstate', onBack, { signal });
    window.addEventListener(
      'carrel:navigated',
      () => {
        shown = location.pathname + location.search;
      },
      { signal },
    );
    window.addEventListener('pageshow', ({ persisted }) => persisted && location.reload(), { signal });
    window.addEventListener(
      'pagehide',
      ({ persisted }) => document.documentElement.toggleAttribute('data-checking', persisted),
      { signal },
    );
    listenForActions(signal);
    prefetchLinks(destinationOf, signal);
    return () => stop.abort();
  }, [router]);

  useEffect(() => {
    if (!isChecking) document.documentElement.removeAttribute('data-checking');
  }, [isChecking]);

  useEffect(() => {
    if (build === undefined) return undefined;
    const events = new EventSource(withBase('/api/build'));
    events.onmessage = ({ data }) =>
      void import('../enhance/rebuilt').then(({ onRebuilt }) => onRebuilt(JSON.parse(data), build, router.refresh));
    return () => events.close();
  }, [build, router]);

  return (
    <>
      <Announce />
      {isLoading && <div className="carrel-progress" />}
    </>
  );
}

/** Tells the rest of the page that the address has changed. */
function Announce(): ReactNode {
  const address = `${usePathname()}?${useSearchParams()}`;
  useEffect(() => void window.dispatchEvent(new CustomEvent('carrel:navigated', { detail: address })), [address]);
  return null;
}
