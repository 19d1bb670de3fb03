import type { NavbarItemSettings } from '../../site/config/theme-schema';
import { lineOf } from '../../site/faults';
import { NAVBAR_TYPES } from '../../theme/api/overrides';
import type { Checking } from '.';

const TYPES = [
  'default',
  'dropdown',
  'doc',
  'docSidebar',
  'docsVersion',
  'docsVersionDropdown',
  'localeDropdown',
  'search',
  'html',
];

/** A navbar item that names nothing would be dropped without a word. */
export function checkNavbar({ site, faults }: Checking): void {
  const { file, text, themeConfig } = site.config;
  const instances = site.editions[0]?.instances ?? [];
  const check = (item: NavbarItemSettings): void => {
    const { type = 'default', docId, sidebarId, docsPluginId = 'default' } = item;
    const report = (name: string, what: string): void =>
      faults.warn(
        { file, line: lineOf(text, name) },
        `The navbar names ${what} "${name}", which does not exist, so the item is left out`,
        'Correct or remove it.',
      );
    const versions = instances.find(({ id }) => id === docsPluginId)?.versions ?? [];
    if (!TYPES.includes(type) && !site.themeFiles[NAVBAR_TYPES]) report(type, 'the type of item');
    if (type === 'doc' && !site.pages.some(({ page: { doc } }) => doc?.instance === docsPluginId && doc.id === docId))
      report(String(docId), 'the doc');
    if (type === 'docSidebar' && !versions.some(({ sidebars }) => String(sidebarId) in sidebars))
      report(String(sidebarId), 'the sidebar');
    item.items?.forEach(check);
  };
  themeConfig.navbar.items.forEach(check);
}
