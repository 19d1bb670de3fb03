/** A prefetched page is used at most once and only within this time, so it cannot outlast revoked access by long. */
const MAX_PREFETCH_AGE_MS = 3_000;
/** A shorter hover is probably the pointer passing over the link, so it triggers no prefetch. */
const HOVER_DELAY_MS = 60;

/**
 * These links lead only to pages that the reader may read, so prefetching on hover never logs a denied request in the
 * audit log.
 */
const READABLE_LINKS_SELECTOR = '.theme-doc-sidebar-menu a, .pagination-nav a, .breadcrumbs a, a.navbar__link';

type ResolveUrl = (event: MouseEvent) => URL | undefined;

/** A browser hands over a body only once it is read, so a copy is read now and not after the click. */
function startReading(response: Response): Response {
  response
    .clone()
    .arrayBuffer()
    .catch(() => undefined);
  return response;
}

/**
 * Fetches a page while the pointer is on its link. Returns a function that takes that response for the navigation which
 * is about to start, so that it is used at most once.
 */
export function watchLinks(
  resolveClickUrl: ResolveUrl,
  request: (url: URL) => Promise<Response>,
  signal: AbortSignal,
): (url: URL) => Promise<Response> | undefined {
  let latest: { href: string; startedAt: number; response: Promise<Response> } | undefined;
  const freshResponse = ({ pathname, search }: URL): Promise<Response> | undefined =>
    latest?.href === pathname + search && Date.now() - latest.startedAt < MAX_PREFETCH_AGE_MS
      ? latest.response
      : undefined;

  function prefetchPage(url: URL | undefined): void {
    if (!url || url.pathname === location.pathname || freshResponse(url)) return;
    latest = { href: url.pathname + url.search, startedAt: Date.now(), response: request(url).then(startReading) };
    latest.response.catch(() => undefined);
  }

  let timer: ReturnType<typeof setTimeout> | undefined;
  const targetsLink = ({ target }: Event, links: string): boolean =>
    target instanceof Element && target.closest(links)?.matches(':not([role=button])') === true;
  const onOver = (event: PointerEvent): void => {
    clearTimeout(timer);
    if (event.pointerType !== 'mouse' || !targetsLink(event, READABLE_LINKS_SELECTOR)) return;
    const url = resolveClickUrl(event);
    timer = setTimeout(() => prefetchPage(url), HOVER_DELAY_MS);
  };
  const onDown = (event: PointerEvent): void => {
    clearTimeout(timer);
    // A touch is as likely to start a scroll as to follow a link, so only a mouse prefetches links in the page's text.
    const links = event.pointerType === 'mouse' ? `${READABLE_LINKS_SELECTOR}, .markdown a` : READABLE_LINKS_SELECTOR;
    if (targetsLink(event, links)) prefetchPage(resolveClickUrl(event));
  };
  window.addEventListener('pointerover', onOver, { signal });
  window.addEventListener('pointerdown', onDown, { signal });
  return (url) => {
    const response = freshResponse(url);
    latest = undefined;
    return response?.catch(() => request(url));
  };
}

/**
 * The same for Next's router. Its own prefetches live for 30 seconds or more, which is too long after a revocation, so
 * the response is handed to it when it asks for that page. Returns the function to call when a link is followed.
 */
export function prefetchForRouter(resolveClickUrl: ResolveUrl, signal: AbortSignal): (url: URL) => void {
  const originalFetch = window.fetch;
  const request = ({ pathname, search }: URL) =>
    originalFetch(`${pathname}${search}${search ? '&' : '?'}_rsc`, { headers: { rsc: '1' } });
  const take = watchLinks(resolveClickUrl, request, signal);
  let claimed: { url: URL; response?: Promise<Response> } | undefined;
  window.fetch = (input, init) => {
    if (!(input instanceof URL) || !new Headers(init?.headers).has('rsc')) return originalFetch(input, init);
    const response = claimed?.url.pathname === input.pathname ? claimed.response : undefined;
    claimed = undefined;
    return response ?? originalFetch(input, init);
  };
  signal.addEventListener('abort', () => {
    window.fetch = originalFetch;
  });
  return (url) => {
    claimed = { url, response: take(url) };
  };
}
