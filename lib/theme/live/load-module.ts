import type { ComponentType } from 'react';
import { hostModule, provideServerRenderer } from '../api/host-modules';
import type { ModuleRef } from '../views';

export interface ClientModule {
  default?: ClientModule;
  onRouteUpdate?(change: object): unknown;
  onRouteDidUpdate?(change: object): unknown;
}

export interface SiteModule {
  /** Missing where the module could not be loaded. */
  default?: ComponentType<{ block: number }>;
  overrides: Record<string, unknown>;
  clientModules?(): Promise<ClientModule[]>;
}

const loading = new Map<string, Promise<SiteModule>>();

function addressOf({ url, serverFile }: ModuleRef): string {
  if (typeof document !== 'undefined') return url;
  return new URL(`file://${process.env.CARREL_STORE ?? `${process.cwd()}/.carrel/store`}/code/${serverFile}`).href;
}

async function importModule(ref: ModuleRef): Promise<SiteModule> {
  if (ref.rendersHtml) provideServerRenderer(await import('react-dom/server'));
  // A Worker imports only what was uploaded with it, and only from its own entry.
  const { carrelImport } = globalThis as { carrelImport?(name: string): Promise<SiteModule> };
  return carrelImport?.(ref.serverFile) ?? import(/* webpackIgnore: true */ /* turbopackIgnore: true */ addressOf(ref));
}

/** Loads a module of the site. A browser gets it from a route that checks the reader, as it does a page. */
export function loadModule(ref: ModuleRef): Promise<SiteModule> {
  Object.assign(globalThis, { carrelHost: hostModule });
  const known = loading.get(ref.url);
  if (known) return known;
  const loaded = importModule(ref).catch((error: unknown) => {
    console.error(error);
    return { overrides: {} };
  });
  loading.set(ref.url, loaded);
  return loaded;
}
