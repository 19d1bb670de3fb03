'use client';

import { lazy } from 'react';

// The code that runs a site's own components is large, and most pages have none. They load only this file.
export const LazyRoot = lazy(async () => ({ default: (await import('./runtime')).LiveRoot }));
export const LazyPage = lazy(async () => ({ default: (await import('./runtime')).LivePage }));
export const LazyBlock = lazy(async () => ({ default: (await import('./runtime')).LiveBlockView }));
export const LazyPart = lazy(async () => ({ default: (await import('./runtime')).LivePart }));
export const LazyOutlet = lazy(async () => ({ default: (await import('./runtime')).Outlet }));
export const LazyNavbarItem = lazy(async () => ({ default: (await import('./runtime')).LiveNavbarItem }));
