import type { Page, Props } from '../site/model';
import { encodePath } from '../site/urls';
import { type DocRecord, definitionOf, type Fields } from './record';

const NAMES_A_VERSION = /since|version|release|added|introduced|deprecated|removed/i;
const CUSTOM_PROPS = ['global_custom_props', 'version_custom_props', 'sidebar_custom_props'];

/** YAML reads `1.10` as the number 1.1. Where a field holds versions or text, it is put back as it was written. */
function asWritten(value: unknown, path: string, page: Page, fields: Fields): unknown {
  const name = path.replace(/^\w+_custom_props\./, '');
  if (typeof value === 'number') {
    const type = definitionOf(name, fields)?.type ?? (NAMES_A_VERSION.test(name) ? 'version' : 'number');
    return type === 'number' ? value : (page.writtenNumbers?.[path] ?? String(value));
  }
  if (typeof value !== 'object' || value === null || Array.isArray(value) || value instanceof Date) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, inner]) => [key, asWritten(inner, path ? `${path}.${key}` : key, page, fields)]),
  );
}

/** A page's metadata. `edited` holds the values that admins have set, which win over the file's. */
export function recordOf(page: Page, fields: Fields, edited: Props = {}): DocRecord {
  const { title, description, locale, doc, lastUpdate } = page;
  const frontMatter = asWritten(page.frontMatter, '', page, fields) as Props;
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
