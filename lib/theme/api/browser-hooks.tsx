import { type ReactNode, useEffect, useMemo, useSyncExternalStore } from 'react';
import { encodePath } from '../../site/urls';
import { type ColorMode, chooseColorMode, currentColorMode, onColorModeChange } from '../color-mode';
import { usePage } from './page-context';

const never = (): (() => void) => () => undefined;

function onWindow(...events: string[]): (changed: () => void) => () => void {
  return (changed) => {
    for (const event of events) window.addEventListener(event, changed);
    return () => {
      for (const event of events) window.removeEventListener(event, changed);
    };
  };
}

const onAddressChange = onWindow('popstate', 'hashchange', 'carrel:navigated');
const onResize = onWindow('resize');

export function useIsBrowser(): boolean {
  return useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
}

export function BrowserOnly({
  children,
  fallback = null,
}: {
  children?: () => ReactNode;
  fallback?: ReactNode;
}): ReactNode {
  return useIsBrowser() ? children?.() : fallback;
}

export function useColorMode(): {
  colorMode: ColorMode;
  colorModeChoice: ColorMode;
  isDarkTheme: boolean;
  setColorMode(mode: ColorMode | null): void;
} {
  const { defaultMode } = usePage().site.siteConfig.themeConfig.colorMode;
  const colorMode = useSyncExternalStore(onColorModeChange, currentColorMode, () => defaultMode);
  return { colorMode, colorModeChoice: colorMode, isDarkTheme: colorMode === 'dark', setColorMode: chooseColorMode };
}

export function useWindowSize({ desktopBreakpoint = 996 } = {}): 'desktop' | 'mobile' | 'ssr' {
  return useSyncExternalStore(
    onResize,
    () => (window.innerWidth > desktopBreakpoint ? 'desktop' : 'mobile'),
    () => 'ssr',
  );
}

interface Location {
  pathname: string;
  search: string;
  hash: string;
}

export function useLocation(): Location {
  const pathname = encodePath(usePage().pathname);
  const search = useSyncExternalStore(
    onAddressChange,
    () => window.location.search,
    () => '',
  );
  const hash = useSyncExternalStore(
    onAddressChange,
    () => window.location.hash,
    () => '',
  );
  return useMemo(() => ({ pathname, search, hash }), [pathname, search, hash]);
}

type Destination = string | Partial<Location>;

function hrefOf(to: Destination): string {
  if (typeof to === 'string') return to;
  const marked = (mark: string, part = ''): string => (part && !part.startsWith(mark) ? mark + part : part);
  return (to.pathname ?? window.location.pathname) + marked('?', to.search) + marked('#', to.hash);
}

interface History {
  location: Location;
  push(to: Destination): void;
  replace(to: Destination): void;
  goBack(): void;
  goForward(): void;
  listen(listener: (location: Location) => void): () => void;
}

export function useHistory(): History {
  const { navigate } = usePage();
  const location = useLocation();
  return useMemo(
    () => ({
      location,
      push: (to) => navigate?.(hrefOf(to)),
      replace: (to) => navigate?.(hrefOf(to), true),
      goBack: () => window.history.back(),
      goForward: () => window.history.forward(),
      listen: (listener) => onAddressChange(() => listener(window.location)),
    }),
    [location, navigate],
  );
}

export function Redirect({ to }: { to: Destination }): ReactNode {
  const { navigate } = usePage();
  useEffect(() => navigate?.(hrefOf(to), true), [navigate, to]);
  return null;
}
