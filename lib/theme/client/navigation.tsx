'use client';

import { usePathname, useRouter, useSearchParams } from 'next/navigation';
import { type ReactNode, startTransition, useEffect, useRef, useState, useTransition } from 'react';
import { withoutBasePath } from '../../model/app-routes';
import { listenForActions } from '../enhance/actions';
import { listenForBuilds } from '../enhance/build-events';
import { resolveClickUrl } from '../enhance/link-clicks';
import { prefetchForRouter } from '../enhance/prefetch';
import { showProgressIfSlow } from '../enhance/progress-bar';

/**
 * Turns link clicks into client-side navigations. It listens on the window because links in pre-rendered HTML have no
 * React component.
 */
export function Navigation({ build }: { build?: string }): ReactNode {
  const router = useRouter();
  const [arrivals, setArrivals] = useState(0);
  const hideProgress = useRef<() => void>(undefined);
  const [isChecking, check] = useTransition();

  useEffect(() => {
    const stop = new AbortController();
    const { signal } = stop;
    const claimPrefetch = prefetchForRouter(resolveClickUrl, signal);
    let shown = location.pathname + location.search;
    const onClick = (event: MouseEvent): void => {
      const url = resolveClickUrl(event);
      if (!url) return;
      event.preventDefault();
      claimPrefetch(url);
      hideProgress.current?.();
      hideProgress.current = showProgressIfSlow();
      startTransition(() => {
        router.push(withoutBasePath(url.pathname + url.search + url.hash));
        setArrivals((count) => count + 1);
      });
    };
    // Back and Forward show a page from the router's cache, and the reader may have lost access since. Hide it until
    // the server has been asked again.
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
    return () => stop.abort();
  }, [router]);

  useEffect(() => hideProgress.current?.(), [arrivals]);

  useEffect(() => {
    if (!isChecking) document.documentElement.removeAttribute('data-checking');
  }, [isChecking]);

  useEffect(() => (build === undefined ? undefined : listenForBuilds(build, router.refresh)), [build, router]);

  return <NavigationEventEmitter />;
}

/** Dispatches `carrel:navigated` whenever the path or query string changes. */
function NavigationEventEmitter(): ReactNode {
  const currentUrl = `${usePathname()}?${useSearchParams()}`;
  useEffect(() => void window.dispatchEvent(new CustomEvent('carrel:navigated', { detail: currentUrl })), [currentUrl]);
  return null;
}
