import type { DocsOptions } from '../config/content-options';
import { readContentFolder } from '../content-folder';
import type { EditionContext } from '../context';
import type { DocsInstance } from '../model';
import type { LoadedPage } from '../source';
import { joinPaths } from '../urls';
import { loadVersion } from './load-version';
import { planVersions } from './versions';

export async function loadInstance(
  options: DocsOptions,
  site: EditionContext,
): Promise<{ instance: DocsInstance; pages: LoadedPage[] }> {
  const loaded = [];
  for (const plan of planVersions(options, site)) {
    if (plan.served) loaded.push(await loadVersion(plan, options, site));
    // Reading a folder records its restrictions, which hold for the versions that are served.
    else await readContentFolder(plan.roots, options, site);
  }
  return {
    instance: {
      id: options.id,
      url: joinPaths(site.baseUrl, options.routeBasePath),
      breadcrumbs: options.breadcrumbs,
      versions: loaded.map(({ version }) => version),
    },
    pages: loaded.flatMap(({ pages }) => pages),
  };
}
