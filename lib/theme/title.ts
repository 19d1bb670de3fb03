/** The title of the browser's window: the page's, then the site's, and never the same twice. */
export function pageTitle(title: string | undefined, site: { title: string; titleDelimiter: string }): string {
  const own = title?.trim();
  return own && own !== site.title ? `${own} ${site.titleDelimiter} ${site.title}` : site.title;
}
