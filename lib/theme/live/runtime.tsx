'use client';

import { notFound, usePathname, useRouter } from 'next/navigation';
import { type ComponentType, createElement, type ReactNode, use, useCallback, useEffect, useMemo, useRef } from 'react';
import type { LiveBlock } from '../../mdx/body';
import type { RootView } from '../../reading/live-view';
import { withBase, withoutBase } from '../../routing/app-routes';
import type { NavbarItemSettings } from '../../site/config/theme-schema';
import type { Props } from '../../site/model';
import { safeDecode } from '../../site/urls';
import { useIsBrowser } from '../api/browser-hooks';
import { ErrorBoundary, isNextSignal, SpoiltSpot } from '../api/error-boundary';
import { FRAME_ORIGINALS } from '../api/frame-originals';
import { NAVBAR_TYPES, PROVIDER_OVERRIDES } from '../api/overrides';
import { LiveContext, type PageContext, usePage } from '../api/page-context';
import { codeKey, plainLines } from '../content/code-lines';
import type { LiveView, ModuleRef } from '../views';
import { loadModule, type SiteModule } from './load-module';

export { Outlet } from '../api/frame-originals';

type AnyComponent = ComponentType<Props>;

function useNavigate(): NonNullable<PageContext['navigate']> {
  const router = useRouter();
  return useCallback(
    (href, replace) =>
      router[replace ? 'replace' : 'push'](withoutBase(href), { scroll: !href.startsWith(location.pathname) }),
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
  const pathname = safeDecode(withBase(usePathname()));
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
    <LiveContext value={context}>
      {providers.reduceRight((inner, provider) => createElement(provider, null, inner), children)}
    </LiveContext>
  );
}

/** A route that shows `NotFound` for some value of its parameters answers 404. */
function Missing(): ReactNode {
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
      originals: { ...originals, NotFound: <Missing />, 'NotFound/Content': <Missing /> },
    }),
    [view, navigate, overrides, originals],
  );
  return <LiveContext value={context}>{children}</LiveContext>;
}

/** An error boundary does nothing on the server, so there the outermost component is called inside a `try`. */
function Guarded({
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
    // React's `use` throws error 460 to wait for a promise.
    if (isNextSignal(error) || /#460|Suspense Exception/.test(String(error))) throw error;
    console.error(error);
    return otherwise;
  }
}

export function LiveBlockView({
  module,
  block,
  onServer,
  coloured,
  holes,
}: LiveBlock & { module: ModuleRef; holes: ReactNode[] }): ReactNode {
  const page = usePage();
  const isBrowser = useIsBrowser();
  const loaded = onServer || isBrowser ? use(loadModule(module)) : undefined;
  const context = useMemo(
    () => ({
      ...page,
      holes,
      overrides: { ...page.overrides, ...loaded?.overrides },
      colour: (code: string, language: string) => coloured[codeKey(code, language)] ?? plainLines(code),
    }),
    [page, holes, loaded, coloured],
  );
  if (!loaded) return null;
  return (
    <LiveContext value={context}>
      <ErrorBoundary>{loaded.default ? <loaded.default block={block} /> : <SpoiltSpot />}</ErrorBoundary>
    </LiveContext>
  );
}

interface PartProps {
  name: string;
  props?: Props;
  /** Given for a part of which a page has several. */
  original?: ReactNode;
  post?: Props;
  children?: ReactNode;
}

/** A part of the frame: the site's own if it has one, and Carrel's if it has none or that one fails. */
export function LivePart({ name, props, original, post, children }: PartProps): ReactNode {
  const page = usePage();
  const own = page.overrides[name] as AnyComponent | undefined;
  const Original = FRAME_ORIGINALS[name] as AnyComponent | undefined;
  const standard = Original ? <Original>{children}</Original> : original;
  const shown = own ? (
    <ErrorBoundary fallback={() => standard}>
      <Guarded component={own} props={{ ...props, children }} otherwise={standard} />
    </ErrorBoundary>
  ) : (
    standard
  );
  return original === undefined ? (
    shown
  ) : (
    <LiveContext value={{ ...page, post, originals: { ...page.originals, [name]: original } }}>{shown}</LiveContext>
  );
}

export function LiveNavbarItem({ item, mobile }: { item: NavbarItemSettings; mobile: boolean }): ReactNode {
  const { type = '', ...props } = item;
  const component = (usePage().overrides[NAVBAR_TYPES] as Record<string, AnyComponent> | undefined)?.[type];
  return (
    <ErrorBoundary fallback={() => null}>
      {component && <Guarded component={component} props={{ ...props, mobile }} otherwise={null} />}
    </ErrorBoundary>
  );
}
