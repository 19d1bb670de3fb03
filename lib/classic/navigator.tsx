// biome-ignore-all assist/source/organizeImports: the app comes first, since its imports set the order of the stylesheets
import { App } from './app';
import ClientLifecycles, { dispatchLifecycleAction } from '@docusaurus/core/lib/client/ClientLifecyclesDispatcher';
import { type ReactNode, useCallback, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { Route, useHistory, useLocation } from 'react-router-dom';
import type { ClassicPage } from '../model/classic-page';
import { hasProtocol } from '../model/urls';
import { resolveClickUrl } from '../theme/enhance/link-clicks';
import { watchLinks } from '../theme/enhance/prefetch';
import { setCurrentSite } from './generated';
import {
  loadCode,
  loadWholeSidebar,
  type PageWithCode,
  requestPage,
  reuseUnchanged,
  withWholeSidebar,
} from './load-page';

interface Shown extends PageWithCode {
  location: RouterLocation;
  previousLocation: RouterLocation | null;
}

const hide = (isHidden: boolean): boolean => document.documentElement.toggleAttribute('data-checking', isHidden);

/** Shows the page for the browser's location. It asks the server for each one, also after Back, and keeps none. */
export function Navigator({ first }: { first: PageWithCode }): ReactNode {
  const [location, history] = [useLocation(), useHistory()];
  const [shown, setShown] = useState<Shown>({ ...first, location, previousLocation: null });
  const latest = useRef({
    shown,
    location,
    request: 0,
    takePrefetch: (_url: URL): Promise<Response> | undefined => undefined,
  });
  Object.assign(latest.current, { shown, location });

  const load = useCallback(
    async (onDone?: () => void): Promise<void> => {
      const request = ++latest.current.request;
      const { location: wanted, takePrefetch } = latest.current;
      const url = new URL(window.location.href);
      try {
        const answer: ClassicPage | { redirect: string } = await (await (takePrefetch(url) ?? requestPage(url))).json();
        if (request !== latest.current.request) return;
        if ('redirect' in answer) {
          const to = answer.redirect + (answer.redirect.includes('#') ? '' : url.hash);
          return hasProtocol(to) ? window.location.replace(to) : history.replace(to);
        }
        const { page: old } = latest.current.shown;
        if (answer.documentKey !== old.documentKey) return window.location.reload();
        const next = await loadCode(reuseUnchanged(old, withWholeSidebar(answer)));
        if (request !== latest.current.request) return;
        setCurrentSite(next.page.site);
        setShown((before) => ({
          ...next,
          location: wanted,
          previousLocation: wanted === before.location ? before.previousLocation : before.location,
        }));
      } catch {
        // The answer was a file, one of Carrel's own pages or an error, which the browser shows best by itself.
        if (request === latest.current.request) window.location.reload();
      } finally {
        onDone?.();
      }
    },
    [history],
  );

  useLayoutEffect(() => {
    const { location: before } = latest.current.shown;
    if (location === before) return void dispatchLifecycleAction('onRouteUpdate', { previousLocation: null, location });
    const finish = dispatchLifecycleAction('onRouteUpdate', { previousLocation: before, location });
    if (location.pathname === before.pathname) {
      latest.current.request += 1;
      finish();
      setShown((old) => ({ ...old, location, previousLocation: before }));
      // A new query reloads the page, unless a control such as tabs only saved its state in the URL.
      if (location.search !== before.search && history.action !== 'REPLACE') void load();
      return;
    }
    // The reader may have lost access since, so Back shows nothing until the server has answered.
    hide(history.action === 'POP');
    void load(finish);
  }, [location, history, load]);

  useLayoutEffect(() => void hide(false), [shown]);

  const { sidebarUrl } = shown.page;
  useEffect(() => {
    if (sidebarUrl)
      loadWholeSidebar(sidebarUrl).then(
        () => setShown((old) => ({ ...old, page: withWholeSidebar(old.page) })),
        console.error,
      );
  }, [sidebarUrl]);

  useEffect(() => {
    const stop = new AbortController();
    const { signal } = stop;
    latest.current.takePrefetch = watchLinks(resolveClickUrl, requestPage, signal);
    // The links in what the server has drawn are plain ones.
    const onClick = (event: MouseEvent): void => {
      const url = (event.target as Element).closest?.('.carrel-run, .carrel-hit') ? resolveClickUrl(event) : undefined;
      if (!url) return;
      event.preventDefault();
      history.push(url.pathname + url.search + url.hash);
    };
    window.addEventListener('click', onClick, { signal });
    window.addEventListener('pageshow', ({ persisted }) => persisted && window.location.reload(), { signal });
    window.addEventListener('pagehide', ({ persisted }) => hide(persisted), { signal });
    return () => stop.abort();
  }, [history]);

  const { page, components, modules, previousLocation } = shown;
  const loaded = useMemo(
    () => ({ page, components, modules, refresh: () => void load() }),
    [page, components, modules, load],
  );
  return (
    <Route location={shown.location}>
      <App
        loaded={loaded}
        around={(routes) => (
          <ClientLifecycles previousLocation={previousLocation} location={shown.location}>
            {routes}
          </ClientLifecycles>
        )}
      />
    </Route>
  );
}
