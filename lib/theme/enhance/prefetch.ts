/** A page that was fetched ahead is as old as this at most when it is shown, and is shown once at most. */
const FRESH_MS = 3_000;
/** A pointer that stays for less is on its way somewhere else. */
const HOVER_MS = 60;

/** The server has put only pages that the reader may read in these, so a hover is never audited as a refusal. */
const FILTERED_LINKS = '.theme-doc-sidebar-menu a, .pagination-nav a, .breadcrumbs a, a.navbar__link';

interface Early {
  address: string;
  at: number;
  response: Promise<Response>;
}

let early: Early | undefined;
let clicked: Early | undefined;

function addressOf(url: URL): string {
  const query = new URLSearchParams(url.search);
  query.delete('_rsc');
  return `${url.pathname}?${query}`;
}

function isFor(url: URL, page: Early | undefined): page is Early {
  return page?.address === addressOf(url) && Date.now() - page.at < FRESH_MS;
}

function fetchAhead(url: URL | undefined): void {
  if (!url || url.pathname === location.pathname || isFor(url, early)) return;
  const response = fetch(`${url.pathname}${url.search}${url.search ? '&' : '?'}_rsc`, { headers: { rsc: '1' } });
  response.catch(() => undefined);
  early = { address: addressOf(url), at: Date.now(), response };
}

/** Gives the navigation that is about to start whatever was fetched ahead for it. */
export function offerToRouter(): void {
  [clicked, early] = [early, undefined];
}

/**
 * Fetches a page while the pointer is on its link. Next's own prefetches live for 30 seconds or more, which is too long
 * after a revocation, so the response is kept here and handed to the router when it asks for that page.
 */
export function prefetchLinks(destinationOf: (event: MouseEvent) => URL | undefined, signal: AbortSignal): void {
  const plainFetch = window.fetch;
  window.fetch = (input, init) => {
    if (!(input instanceof URL) || !new Headers(init?.headers).has('rsc')) return plainFetch(input, init);
    const page = clicked;
    clicked = undefined;
    return isFor(input, page) ? page.response.catch(() => plainFetch(input, init)) : plainFetch(input, init);
  };
  signal.addEventListener('abort', () => {
    window.fetch = plainFetch;
  });

  let timer: ReturnType<typeof setTimeout> | undefined;
  const isIn = ({ target }: Event, links: string): boolean =>
    target instanceof Element && target.closest(links)?.matches(':not([role=button])') === true;
  const onOver = (event: PointerEvent): void => {
    clearTimeout(timer);
    if (event.pointerType !== 'mouse' || !isIn(event, FILTERED_LINKS)) return;
    const url = destinationOf(event);
    timer = setTimeout(() => fetchAhead(url), HOVER_MS);
  };
  const onDown = (event: PointerEvent): void => {
    clearTimeout(timer);
    // A finger comes down to scroll as often as to follow a link.
    const links = event.pointerType === 'mouse' ? `${FILTERED_LINKS}, .markdown a` : FILTERED_LINKS;
    if (isIn(event, links)) fetchAhead(destinationOf(event));
  };
  window.addEventListener('pointerover', onOver, { signal });
  window.addEventListener('pointerdown', onDown, { signal });
}
