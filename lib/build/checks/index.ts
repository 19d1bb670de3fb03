import type { Faults } from '../../site/faults';
import type { Site } from '../../site/load-site';
import type { Compiled } from '../compile-pages';
import type { FileTable } from '../file-table';
import { checkAudiences } from './audiences';
import { checkLinks } from './links';
import { checkMetadata } from './metadata';
import { checkNavbar } from './navbar';
import { checkRoutes } from './routes';
import { checkStaticRules } from './static-rules';

export interface Checking {
  site: Site;
  /** Without drafts. */
  pages: Compiled[];
  files: FileTable;
  faults: Faults;
  /** True for `carrel check`, which also points out what is allowed but likely unmeant. */
  thorough: boolean;
}

/** What can be seen only once every page is compiled. */
export function checkSite(checking: Checking): void {
  const { site, pages, faults, thorough } = checking;
  const failsCheck = thorough && (site.config.onBrokenLinks ?? 'throw') === 'throw';
  for (const { broken, ...fault } of pages.flatMap(({ built }) => built.faults))
    faults.add(broken && failsCheck ? { ...fault, level: 'error' } : fault);
  if (site.pages.length === 0 && !faults.hasErrors) {
    faults.error(
      { file: '.' },
      'This folder holds no page',
      'Add a Markdown file, or name another folder with --site.',
    );
  }
  checkRoutes(checking);
  checkLinks(checking);
  checkNavbar(checking);
  checkMetadata(checking);
  checkStaticRules(checking);
  if (thorough) checkAudiences(checking);
}
