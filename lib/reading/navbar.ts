import type { LinkSettings, NavbarItemSettings } from '../site/config/theme-schema';
import type { Edition } from '../site/model';
import { encodePath, hasProtocol, linkTarget, routeKeyOfHref, withBaseUrl } from '../site/urls';
import type { LinkView, NavbarEntry } from '../theme/views';
import { canFollow, canShowHtml } from './find-route';
import type { Reading } from './reading';
import { sidebarFor } from './sidebar';
import type { DocsScope } from './site-index';
import { firstPageHref, homeHref, sameDocIn, startOf } from './starts';

/** Where the reader is, as far as the navbar cares. */
export interface Position {
  edition: Edition;
  /** The route key of the open page. */
  key: string;
  scope?: DocsScope;
  sidebar?: string;
  docId?: string;
}

/** A link of the navbar or the footer, unless it leads to a page that the reader may not read. */
export function linkView(reading: Reading, item: LinkSettings, { edition }: Position): LinkView | undefined {
  const style = { baseUrl: edition.baseUrl, trailingSlash: reading.store.manifest.site.trailingSlash };
  const written =
    item.to !== undefined || item.prependBaseUrlToHref
      ? withBaseUrl(item.to ?? item.href ?? '', edition.baseUrl)
      : item.href;
  const href = written && written !== '#' ? linkTarget(written, edition.baseUrl, style) : undefined;
  if ((href && canFollow(reading, href) === false) || !canShowHtml(reading, item.html ?? '')) return undefined;
  const target = item.target === undefined && href && hasProtocol(href) ? '_blank' : (item.target ?? undefined);
  return { label: item.label, html: item.html, href, className: item.className, ariaLabel: item['aria-label'], target };
}

function isActive(
  { activeBasePath, activeBaseRegex }: NavbarItemSettings,
  href: string | undefined,
  { key, edition }: Position,
): boolean {
  if (activeBaseRegex) return new RegExp(activeBaseRegex, 'i').test(key);
  const base = activeBasePath ? withBaseUrl(activeBasePath, edition.baseUrl) : href;
  if (!base || hasProtocol(base)) return false;
  const start = routeKeyOfHref(base);
  return key === start || (`${start}/` !== edition.baseUrl && key.startsWith(`${start}/`));
}

/** The versions of the item's docs, in the order in which to try them: the open one, the latest, the rest. */
function scopesFor(reading: Reading, { docsPluginId = 'default' }: NavbarItemSettings, at: Position): DocsScope[] {
  const rank = (scope: DocsScope): number => (scope === at.scope ? 2 : Number(scope.version.isLast));
  return versionsOf(reading, docsPluginId, at).sort((a, b) => rank(b) - rank(a));
}

function versionsOf({ index }: Reading, instance: string, { edition }: Position): DocsScope[] {
  return [...index.scopes.values()].filter((scope) => scope.edition === edition && scope.instance.id === instance);
}

function docsLink(reading: Reading, item: NavbarItemSettings, at: Position): LinkView | undefined {
  const { type, label, className, docId = '', sidebarId = '' } = item;
  for (const scope of scopesFor(reading, item, at)) {
    const page = scope.docs.get(docId);
    const isHere = at.scope?.instance === scope.instance;
    if (type === 'doc' && page && !page.unlisted && reading.canRead(page)) {
      return {
        label: label ?? docId,
        className,
        href: encodePath(page.url),
        active: isHere && (at.docId === docId || (at.sidebar !== undefined && at.sidebar === page.doc?.sidebar)),
      };
    }
    const href =
      type === 'docSidebar'
        ? firstPageHref(sidebarFor(reading, scope, sidebarId))
        : type === 'docsVersion' && startOf(reading, scope);
    if (href && type === 'docSidebar')
      return { label: label ?? sidebarId, className, href, active: isHere && at.sidebar === sidebarId };
    if (href) return { label: label ?? scope.version.label, className, href };
  }
  return undefined;
}

function anyLink(reading: Reading, item: NavbarItemSettings, at: Position): LinkView[] {
  const { type = 'default' } = item;
  if (type.startsWith('doc')) return [docsLink(reading, item, at) ?? []].flat();
  const link = linkView(reading, type === 'html' ? { html: item.value, className: item.className } : item, at);
  return link ? [{ ...link, active: isActive(item, link.href, at) }] : [];
}

function versionLinks(reading: Reading, item: NavbarItemSettings, at: Position): { label?: string; links: LinkView[] } {
  const all = versionsOf(reading, item.docsPluginId ?? 'default', at);
  const chosen = Array.isArray(item.versions)
    ? Object.fromEntries(item.versions.map((name) => [name, { label: undefined }]))
    : item.versions;
  const listed = chosen
    ? Object.keys(chosen).flatMap((name) => all.filter(({ version }) => version.name === name))
    : all;
  const shown = scopesFor(reading, item, at).find((scope) => listed.includes(scope) && startOf(reading, scope));
  const labelOf = ({ version }: DocsScope): string => chosen?.[version.name]?.label ?? version.label;
  const links = listed.flatMap((scope) => {
    const href = sameDocIn(reading, scope, at.scope?.instance === scope.instance ? at.docId : undefined);
    return href ? [{ label: labelOf(scope), href, active: scope === shown }] : [];
  });
  return { label: shown && labelOf(shown), links };
}

function languageLinks(reading: Reading, at: Position): { label: string; links: LinkView[] } {
  const links = reading.store.manifest.editions.map((edition) => {
    const twin = encodePath(edition.baseUrl + at.key.slice(at.edition.baseUrl.length));
    return {
      label: edition.label,
      href: canFollow(reading, twin) ? twin : homeHref(reading, edition),
      active: edition === at.edition,
      reload: true,
    };
  });
  return { label: at.edition.label, links };
}

function entryFor(reading: Reading, item: NavbarItemSettings, at: Position): NavbarEntry | undefined {
  const { type = item.items ? 'dropdown' : 'default', position = 'left', className } = item;
  const linksOf = (items: NavbarItemSettings[] = []): LinkView[] =>
    items.flatMap((child) => anyLink(reading, child, at));
  if (type === 'docsVersionDropdown' || type === 'localeDropdown') {
    const { label, links } = type === 'localeDropdown' ? languageLinks(reading, at) : versionLinks(reading, item, at);
    const items = [...linksOf(item.dropdownItemsBefore), ...links, ...linksOf(item.dropdownItemsAfter)];
    if (links.length === 0) return undefined;
    return items.length > 1
      ? { kind: 'menu', position, className, label, items }
      : { ...links[0], kind: 'link', position, className, active: false };
  }
  if (type === 'dropdown') {
    // A menu opens on a click, so its own link is the first in it.
    const own =
      item.to || item.href
        ? anyLink(reading, { ...item, type: 'default', className: undefined }, at).filter(({ href }) => href)
        : [];
    const below = linksOf(item.items);
    const items = [...own.filter(({ href }) => below.every((link) => link.href !== href)), ...below];
    return items.length > 0
      ? {
          kind: 'menu',
          position,
          className,
          label: item.label,
          html: item.html,
          items,
          active: items.some(({ active }) => active),
        }
      : undefined;
  }
  if (type.startsWith('custom-')) return linkView(reading, item, at) && { kind: 'custom', position, item };
  const [link] = type === 'search' ? [] : anyLink(reading, item, at);
  if (type === 'html') return link && { kind: 'html', position, html: link.html ?? '', className };
  return link && { ...link, kind: 'link', position };
}

export function navbarFor(reading: Reading, at: Position): NavbarEntry[] {
  return at.edition.theme.navbar.items.flatMap((item) => entryFor(reading, item, at) ?? []);
}

/** The items as the config writes them, less those that this reader is not shown. */
export function readableItems(reading: Reading, items: NavbarItemSettings[], at: Position): NavbarItemSettings[] {
  const within = (children: NavbarItemSettings[] | undefined) => children && readableItems(reading, children, at);
  return items
    .filter((item) => item.type === 'search' || entryFor(reading, item, at))
    .map((item) => ({
      ...item,
      ...(!linkView(reading, item, at) && { to: undefined, href: undefined }),
      items: within(item.items),
      dropdownItemsBefore: within(item.dropdownItemsBefore),
      dropdownItemsAfter: within(item.dropdownItemsAfter),
    }));
}
