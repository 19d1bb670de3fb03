import type { Edition } from '../site/model';
import { encodePath } from '../site/urls';
import type { LiveModule, StoredPage } from '../store/manifest';
import { type DocData, type ReaderData, type SiteData, siteData, versionData } from '../theme/api/data';
import type { LiveView, ModuleRef } from '../theme/views';
import { refOf } from './body';
import { listedDocs } from './find-route';
import { readableTheme } from './frame';
import type { Position } from './navbar';
import { type Reading, readsAnything } from './reading';
import { docsScopeFor, fieldsFor, recordsIn } from './records';
import { sidebarFor } from './sidebar';
import type { DocsScope } from './site-index';
import { startOf } from './starts';

function instancesFor(reading: Reading, edition: Edition): ReaderData['instances'] {
  const listed = (scope: DocsScope) => {
    const docs = listedDocs(reading, scope).map(({ doc, url }) => ({
      id: doc?.id ?? '',
      path: encodePath(url),
      sidebar: doc?.sidebar,
    }));
    const mainDocId = (docs.find(({ path }) => path === startOf(reading, scope)) ?? docs[0])?.id;
    return docs.length > 0 ? [{ ...versionData(scope.instance.id, scope.version), docs, mainDocId }] : [];
  };
  const scopes = [...reading.index.scopes.values()];
  return Object.fromEntries(
    edition.instances.map((instance) => [
      instance.id,
      { path: instance.url, versions: scopes.filter((scope) => scope.instance === instance).flatMap(listed) },
    ]),
  );
}

function readerData(reading: Reading, modules: LiveModule[], { edition, scope: own }: Position): ReaderData {
  const needs = new Set(modules.flatMap((module) => module.needs));
  const scope = own ?? docsScopeFor(reading, { locale: edition.locale });
  const data: ReaderData = {};
  if (needs.has('docs')) {
    data.docs = Object.fromEntries((scope ? recordsIn(reading, scope) : []).map((record) => [record.id, record]));
    data.sidebars = own
      ? Object.fromEntries(
          Object.keys(own.version.sidebars)
            .map((name) => [name, sidebarFor(reading, own, name)] as const)
            .filter(([, items]) => items.length > 0),
        )
      : {};
  }
  if (needs.has('instances')) data.instances = instancesFor(reading, edition);
  if (needs.has('globalData')) {
    const global: NonNullable<ReaderData['globalData']> = {};
    for (const { name, id, data } of edition.globalData.filter(reading.canRead))
      global[name] = { ...global[name], [id]: data };
    data.globalData = global;
  }
  return data;
}

function siteDataFor(reading: Reading, modules: LiveModule[], at: Position): SiteData {
  const { site, editions } = reading.store.manifest;
  const all = siteData(site, editions, at.edition);
  const customFields = modules.some(({ needs }) => needs.includes('customFields')) ? site.customFields : {};
  const messages = Object.fromEntries(
    modules
      .flatMap(({ messageIds }) => messageIds)
      .flatMap((id) => (all.messages[id] ? [[id, all.messages[id]] as const] : [])),
  );
  return {
    ...all,
    messages,
    fields: fieldsFor(reading),
    siteConfig: { ...all.siteConfig, customFields, themeConfig: readableTheme(reading, at) },
  };
}

/** What the site's own code on a page is given, or nothing where the page has none. */
export function liveViewFor(
  reading: Reading,
  used: LiveModule[],
  at: Position,
  own: { page?: StoredPage; doc?: DocData; params?: Record<string, string> },
): LiveView | undefined {
  const { theme } = reading.store.manifest.modules;
  const modules = theme ? [...used, theme] : used;
  if (modules.length === 0) return undefined;
  const { scope } = at;
  const latest = scope?.instance.versions.find(({ isLast }) => isLast);
  const { page, doc, params } = own;
  return {
    site: siteDataFor(reading, modules, at),
    pathname: page && !params ? page.url : at.key,
    doc,
    version: scope && versionData(scope.instance.id, scope.version),
    latestVersion: scope && latest && versionData(scope.instance.id, latest),
    route: page?.route && { ...page.route, params: params ?? {} },
    reader: readerData(reading, modules, at),
    theme: theme && refOf(theme),
  };
}

export interface RootView {
  theme: ModuleRef;
  stylesheets: string[];
  /** One for each language, since the root outlives the page. */
  languages: { site: SiteData; reader: ReaderData }[];
}

/** What the site's own `Root` is given. Someone who may read nothing gets none of the site's code. */
export function rootViewFor(reading: Reading): RootView | undefined {
  const { modules, editions } = reading.store.manifest;
  const { theme } = modules;
  if (!theme || !readsAnything(reading)) return undefined;
  const forRoot = [{ ...theme, needs: theme.needs.filter((need) => need === 'customFields' || need === 'globalData') }];
  const languages = editions.map((edition) => ({
    site: siteDataFor(reading, forRoot, { edition, key: '' }),
    reader: readerData(reading, forRoot, { edition, key: '' }),
  }));
  return { theme: refOf(theme), stylesheets: theme.stylesheets, languages };
}

/** The parts of the 404 page that the site draws itself, outermost first. */
export function ownNotFound(reading: Reading): string[] {
  const own = ['NotFound', 'NotFound/Content'].filter((name) => reading.store.manifest.overrides.includes(name));
  return own.length > 0 && readsAnything(reading) ? own : [];
}
