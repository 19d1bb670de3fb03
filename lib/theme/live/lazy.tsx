'use client';

import { type ComponentType, createElement, lazy, type ReactNode } from 'react';

type Runtime = typeof import('./runtime');

/** A server component's reference to a client one is lazy itself, and React takes no lazy inside a lazy. */
function fromRuntime<P extends object>(pick: (runtime: Runtime) => ComponentType<P>): (props: P) => ReactNode {
  const loaded = lazy(async () => ({ default: pick(await import('./runtime')) }));
  return (props) => createElement(loaded as ComponentType<P>, props);
}

// The code that runs a site's own components is large, and most pages have none. They load only this file.
export const LazyRoot = fromRuntime(({ LiveRoot }) => LiveRoot);
export const LazyPage = fromRuntime(({ LivePage }) => LivePage);
export const LazyBlock = fromRuntime(({ LiveBlockView }) => LiveBlockView);
export const LazyPart = fromRuntime(({ LivePart }) => LivePart);
export const LazyOutlet = fromRuntime(({ Outlet }) => Outlet);
export const LazyNavbarItem = fromRuntime(({ LiveNavbarItem }) => LiveNavbarItem);
