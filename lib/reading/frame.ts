import { loginHref } from '../routing/app-routes';
import type { LogoSettings, ThemeSettings } from '../site/config/theme-schema';
import type { Edition } from '../site/model';
import { encodePath, withBaseUrl } from '../site/urls';
import type { Manifest } from '../store/manifest';
import type { Brand, Frame } from '../theme/views';
import { canShowHtml } from './find-route';
import { linkView, navbarFor, type Position, readableItems } from './navbar';
import type { Reading } from './reading';
import { homeHref } from './starts';

function logoAt(logo: LogoSettings | undefined, baseUrl: string): LogoSettings | undefined {
  return (
    logo && {
      ...logo,
      href: undefined,
      src: withBaseUrl(logo.src, baseUrl),
      srcDark: logo.srcDark && withBaseUrl(logo.srcDark, baseUrl),
    }
  );
}

export function brandOf({ site }: Manifest, { theme: { navbar }, baseUrl }: Edition): Brand {
  return {
    title: navbar.title ?? (navbar.logo ? undefined : site.title),
    href: baseUrl,
    logo: logoAt(navbar.logo, site.baseUrl),
  };
}

/** The theme's settings without what names a page that this reader may not read. */
export function readableTheme(reading: Reading, at: Position): ThemeSettings {
  const { navbar, footer, announcementBar, ...rest } = at.edition.theme;
  const isShown = (link: Parameters<typeof linkView>[1]): boolean => linkView(reading, link, at) !== undefined;
  const logoShown = (logo: LogoSettings | undefined) =>
    logo?.href && !isShown({ to: logo.href }) ? { ...logo, href: undefined } : logo;
  const links = footer?.links
    .map((entry) => ({ ...entry, items: entry.items?.filter(isShown) }))
    .filter((entry) => (entry.items ? entry.items.length > 0 : isShown(entry)));
  return {
    ...rest,
    navbar: { ...navbar, logo: logoShown(navbar.logo), items: readableItems(reading, navbar.items, at) },
    footer: footer && { ...footer, logo: logoShown(footer.logo), links: links ?? [] },
    announcementBar: announcementBar && canShowHtml(reading, announcementBar.content) ? announcementBar : undefined,
  };
}

function footerFor(reading: Reading, { footer }: ThemeSettings, at: Position): Frame['footer'] {
  if (!footer) return undefined;
  const groups = footer.links.some(({ items }) => items) ? footer.links : [{ title: undefined, items: footer.links }];
  const columns = groups.map(({ title, items = [] }) => ({
    title: title ?? undefined,
    links: items.flatMap((item) => linkView(reading, item, at) ?? []),
  }));
  return {
    style: footer.style,
    logo: logoAt(footer.logo, reading.store.manifest.site.baseUrl),
    copyright: footer.copyright,
    columns: columns.filter(({ links }) => links.length > 0),
  };
}

/** What surrounds every page. */
export function frameFor(reading: Reading, at: Position): Frame {
  const { edition } = at;
  const { manifest } = reading.store;
  const { email, name, reader } = reading.visit;
  const { theme, footer, href } = reading.keep(`frame ${edition.locale}`, () => {
    const theme = readableTheme(reading, { edition, key: '' });
    const written = theme.navbar.logo?.href && withBaseUrl(theme.navbar.logo.href, edition.baseUrl);
    return {
      theme,
      footer: footerFor(reading, theme, at),
      href: written || homeHref(reading, edition),
    };
  });
  return {
    brand: { ...brandOf(manifest, edition), href },
    locale: edition.htmlLang,
    messages: edition.messages,
    theme: {
      announcementBar: theme.announcementBar,
      colorMode: theme.colorMode,
      docs: theme.docs,
      navbarStyle: theme.navbar.style,
    },
    navbar: navbarFor(reading, at),
    footer,
    account: email || name ? { name: email ?? name ?? '', isAdmin: reader.standing === 'admin' } : undefined,
    signInHref: loginHref(encodePath(at.key)),
    here: encodePath(at.key),
    overrides: manifest.overrides,
  };
}
