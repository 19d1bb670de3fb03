import type { Page, Props } from '../site/model';
import { encodePath } from '../site/urls';
import type { DocRecord } from './record';

const CUSTOM_PROPS = ['global_custom_props', 'version_custom_props', 'sidebar_custom_props'];

/** A page's metadata. `edited` holds the values that admins have set, which win over the file's. */
export function recordOf(page: Page, edited: Props = {}): DocRecord {
  const { title, description, locale, doc, frontMatter, lastUpdate } = page;
  const custom = CUSTOM_PROPS.map((key) => frontMatter[key]).filter((props) => typeof props === 'object');
  return {
    id: doc?.id ?? page.place.replace(/\.md$/, ''),
    title,
    description,
    url: encodePath(page.url),
    version: doc?.version,
    locale,
    sidebar: doc?.sidebar,
    folder: doc?.folder ?? '',
    tags: page.tags.map(({ label }) => label),
    lastUpdated: lastUpdate?.at ? new Date(lastUpdate.at).toISOString().slice(0, 10) : undefined,
    metadata: Object.assign({}, ...custom, frontMatter, edited),
  };
}
