import type { ThemeSettings } from '../site/config/theme-schema';
import type { HtmlTag, Language, SiteSettings } from '../site/model';
import { currentStore } from '../store/open';
import type { Brand } from '../theme/views';
import { brandOf } from './frame';
import { editionAt, siteIndex } from './site-index';

/** What everyone is sent, signed in or not: the site's name, logo, stylesheets and head tags. */
export interface Shell extends Pick<SiteSettings, 'title' | 'titleDelimiter' | 'bodyHtml'> {
  brand: Brand;
  languages: Pick<Language, 'baseUrl' | 'htmlLang' | 'direction'>[];
  stylesheets: string[];
  tags: HtmlTag[];
  colorMode: ThemeSettings['colorMode'];
  announcementId?: string;
  /** Set while `carrel dev` serves, so that the page can notice a new build. */
  build?: string;
}

export function siteShell(): Shell {
  const { manifest } = currentStore();
  const { title, titleDelimiter, bodyHtml, favicon, headTags, baseUrl } = manifest.site;
  const edition = editionAt(siteIndex(manifest), baseUrl);
  const icon = { tagName: 'link', attributes: { rel: 'icon', href: favicon ?? 'data:,' } };
  return {
    title,
    titleDelimiter,
    bodyHtml,
    brand: brandOf(manifest, edition),
    languages: manifest.editions.map(({ baseUrl, htmlLang, direction }) => ({ baseUrl, htmlLang, direction })),
    stylesheets: manifest.stylesheets,
    tags: headTags.some(({ attributes }) => attributes.rel === 'icon') ? headTags : [icon, ...headTags],
    colorMode: edition.theme.colorMode,
    announcementId: edition.theme.announcementBar?.id,
    build: process.env.CARREL_DEV === '1' ? manifest.id : undefined,
  };
}
