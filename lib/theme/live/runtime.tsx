'use client';

import { notFound, usePathname, useRouter } from 'next/navigation';
import { type ComponentType, createElement, type ReactNode, use, useCallback, useEffect, useMemo, useRef } from 'react';
import { withBasePath, withoutBasePath } from '../../model/app-routes';
import type { LiveBlock } from '../../model/body';
import { NAVBAR_TYPES_OVERRIDE, PROVIDER_OVERRIDES } from '../../model/overrides';
import type { Props } from '../../model/site';
import type { NavbarItemSettings } from '../../model/theme-schema';
import { safeDecode } from '../../model/urls';
import { useIsBrowser } from '../api/browser-hooks';
import { ErrorBoundary, ErrorFallback, isNextControlFlowError } from '../api/error-boundary';
import { FRAME_ORIGINALS } from '../api/frame-originals';
import { LivePageContext, type PageContext, usePage } from '../api/page-context';
import { highlightCacheKey, plainLines } from '../content/code-lines';
import type { LiveView, ModuleRef, RootView } from '../views';
import { loadModule, type SiteModule } from './load-module';

export { Outlet } from '../api/frame-originals';

type AnyComponent = ComponentType<Props>;

function useNavigate(): NonNullable<PageContext['navigate']> {
  const router = useRouter();
  return useCallback(
    (href, replace) =>
      router[replace ? 'replace' : 'push'](withoutBasePath(href), { scroll: !href.startsWith(location.pathname) }),
    [router],
  );
}

function useClientModules({ clientModules }: SiteModule, pathname: string): void {
  const previous = useRef<object>(null);
  useEffect(() => {
    const change = {
      previousLocation: previous.current,
      location: { pathname, search: location.search, hash: location.hash },
    };
    previous.current = change.location;
    void clientModules?.().then((modules) => {
      for (const module of modules.map((loaded) => loaded.default ?? loaded)) {
        module.onRouteUpdate?.(change);
        module.onRouteDidUpdate?.(change);
      }
    });
  }, [clientModules, pathname]);
}

/** The site's `Root` and `Layout/Provider`. They are above the page, so their state outlives it. */
export function LiveRoot({ view, children }: { view: RootView; children: ReactNode }): ReactNode {
  const theme = use(loadModule(view.theme));
  const pathname = safeDecode(withBasePath(usePathname()));
  const navigate = useNavigate();
  useClientModules(theme, pathname);
  const language =
    view.languages.findLast(({ site }) => `${pathname}/`.startsWith(site.siteConfig.baseUrl)) ?? view.languages[0];
  const context = useMemo(
    () =>
      language && {
        ...language,
        pathname,
        navigate,
        overrides: theme.overrides,
        colour: plainLines,
        live: true,
        originals: {},
      },
    [language, pathname, navigate, theme],
  );
  const providers = PROVIDER_OVERRIDES.flatMap((name) => (theme.overrides[name] as AnyComponent | undefined) ?? []);
  return (
    <LivePageContext value={context}>
      {providers.reduceRight((inner, provider) => createElement(provider, null, inner), children)}
    </LivePageContext>
  );
}

/**
 * Stands in for `NotFound`, so that a plugin route which renders it for some parameter value responds with a real 404.
 */
function ThrowNotFound(): ReactNode {
  return notFound();
}

export function LivePage({
  view,
  originals,
  children,
}: {
  view: LiveView;
  originals: Record<string, ReactNode>;
  children: ReactNode;
}): ReactNode {
  const overrides = view.theme && use(loadModule(view.theme)).overrides;
  const navigate = useNavigate();
  const context = useMemo(
    () => ({
      ...view,
      navigate,
      overrides: overrides ?? {},
      colour: plainLines,
      live: true,
      originals: { ...originals, NotFound: <ThrowNotFound />, 'NotFound/Content': <ThrowNotFound /> },
    }),
    [view, navigate, overrides, originals],
  );
  return <LivePageContext value={context}>{children}</LivePageContext>;
}

/** An error boundary does nothing on the server, so there the outermost component is called inside a `try`. */
function ServerErrorGuard({
  component,
  props,
  otherwise,
}: {
  component: AnyComponent;
  props: Props;
  otherwise: ReactNode;
}): ReactNode {
  if (typeof component !== 'function' || component.prototype?.isReactComponent) return createElement(component, props);
  if (typeof document !== 'undefined') return (component as (props: Props) => ReactNode)(props);
  try {
    return (component as (props: Props) => ReactNode)(props);
  } catch (error) {
    // React's `use` suspends by throwing error 460, so that error must reach React.
    if (isNextControlFlowError(error) || /#460|Suspense Exception/.test(String(error))) throw error;
    console.error(error);
    return otherwise;
  }
}

export function LiveBlockView({
  module,
  block,
  onServer,
  coloured,
  placeholders,
}: LiveBlock & { module: ModuleRef; placeholders: ReactNode[] }): ReactNode {
  const page = usePage();
  const isBrowser = useIsBrowser();
  const loaded = onServer || isBrowser ? use(loadModule(module)) : undefined;
  const context = useMemo(
    () => ({
      ...page,
      placeholders,
      overrides: { ...page.overrides, ...loaded?.overrides },
      colour: (code: string, language: string) => coloured[highlightCacheKey(code, language)] ?? plainLines(code),
    }),
    [page, placeholders, loaded, coloured],
  );
  if (!loaded) return null;
  return (
    <LivePageContext value={context}>
      <ErrorBoundary>{loaded.default ? <loaded.default block={block} /> : <ErrorFallback />}</ErrorBoundary>
    </LivePageContext>
  );
}

interface PartProps {
  name: string;
  props?: Props;
  /** Passed for a part that appears several times on a page, since `originals` holds only one node for each name. */
  original?: ReactNode;
  post?: Props;
  children?: ReactNode;
}

/** Renders the site's override of a frame part, and falls back to Carrel's own if there is no override or it throws. */
export function LivePart({ name, props, original, post, children }: PartProps): ReactNode {
  const page = usePage();
  const own = page.overrides[name] as AnyComponent | undefined;
  const Original = FRAME_ORIGINALS[name] as AnyComponent | undefined;
  const standard = Original ? <Original>{children}</Original> : original;
  const shown = own ? (
    <ErrorBoundary resetKey={page.pathname} fallback={() => standard}>
      <ServerErrorGuard component={own} props={{ ...props, children }} otherwise={standard} />
    </ErrorBoundary>
  ) : (
    standard
  );
  return original === undefined ? (
    shown
  ) : (
    <LivePageContext value={{ ...page, post, originals: { ...page.originals, [name]: original } }}>
      {shown}
    </LivePageContext>
  );
}

export function LiveNavbarItem({ item, mobile }: { item: NavbarItemSettings; mobile: boolean }): ReactNode {
  const { type = '', ...props } = item;
  const { overrides, pathname } = usePage();
  const component = (overrides[NAVBAR_TYPES_OVERRIDE] as Record<string, AnyComponent> | undefined)?.[type];
  return (
    <ErrorBoundary resetKey={pathname} fallback={() => null}>
      {component && <ServerErrorGuard component={component} props={{ ...props, mobile }} otherwise={null} />}
    </ErrorBoundary>
  );
}
