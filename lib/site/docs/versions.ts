import { join, resolve } from 'node:path';
import { z } from 'zod';
import { folderPlace } from '../../access/place';
import type { DocsOptions } from '../config/content-options';
import type { FolderRoots } from '../content-folder';
import type { EditionContext, SiteContext } from '../context';
import { readData } from '../data-file';
import { isFile, posixRelative } from '../files';
import type { Version } from '../model';
import { pluginTranslations } from '../translations';
import { joinPaths, withSlashStyle } from '../urls';
import { lineOfKey, validate } from '../validate';

export const CURRENT = 'current';

export const versionName = z
  .string()
  .trim()
  .min(1)
  .max(32)
  .regex(/^(?!\.\.?$)[^<>:"|?*/\\\p{Cc}]+$/u, 'a version name must be usable as the name of a folder');

export interface VersionPlan extends Omit<Version, 'sidebars' | 'place'> {
  roots: FolderRoots;
  sidebarsPath?: string;
  /** An excluded version is not served, but its restrictions hold all the same. */
  served: boolean;
}

/** Where an instance keeps its versions. */
export function versionPaths(
  folder: string,
  id: string,
  name: string,
): { list: string; docs: string; sidebars: string } {
  const prefix = id === 'default' ? '' : `${id}_`;
  return {
    list: join(folder, `${prefix}versions.json`),
    docs: join(folder, `${prefix}versioned_docs`, `version-${name}`),
    sidebars: join(folder, `${prefix}versioned_sidebars`, `version-${name}-sidebars.json`),
  };
}

export function cutVersions(id: string, { folder, faults }: Pick<SiteContext, 'folder' | 'faults'>): string[] {
  const { list } = versionPaths(folder, id, CURRENT);
  const file = posixRelative(folder, list);
  const read = isFile(list) ? readData(list, file, faults) : undefined;
  return (read && validate(z.array(versionName), read.value, { file, text: read.text }, faults)) ?? [];
}

function servedNames(all: string[], options: DocsOptions, site: SiteContext): string[] {
  const named = {
    lastVersion: [options.lastVersion ?? []].flat(),
    versions: Object.keys(options.versions),
    onlyIncludeVersions: options.onlyIncludeVersions ?? [],
  };
  for (const [key, names] of Object.entries(named)) {
    for (const name of names.filter((name) => !all.includes(name))) {
      const at = { file: site.config.file, line: lineOfKey(site.config.text, key) };
      site.faults.error(
        at,
        `"${key}" names the version "${name}", which does not exist`,
        `The versions are ${all.join(', ')}.`,
      );
    }
  }
  return all
    .filter((name) => (name === CURRENT ? options.includeCurrentVersion : !options.disableVersioning))
    .filter((name) => options.onlyIncludeVersions?.includes(name) ?? true);
}

export function planVersions(options: DocsOptions, site: EditionContext): VersionPlan[] {
  const all = [CURRENT, ...cutVersions(options.id, site)];
  const served = servedNames(all, options, site);
  const last = options.lastVersion ?? served.find((name) => name !== CURRENT) ?? CURRENT;
  const currentFolder = resolve(site.folder, options.path);

  return all.map((name) => {
    const own = options.versions[name] ?? {};
    const isCurrent = name === CURRENT;
    const cut = versionPaths(site.folder, options.id, name);
    const defaultPath = isCurrent ? 'next' : name;
    const url = joinPaths(site.baseUrl, options.routeBasePath, own.path ?? (name === last ? '' : defaultPath));
    const byAge = all.indexOf(name) < all.indexOf(last) ? 'unreleased' : 'unmaintained';
    const banner = own.banner ?? (name === last ? 'none' : byAge);
    const currentSidebars = options.sidebarPath ? resolve(site.folder, options.sidebarPath) : undefined;
    return {
      name,
      url,
      served: served.includes(name),
      label: own.label ?? (isCurrent ? 'Next' : name),
      isLast: name === last,
      banner: banner === 'none' ? undefined : banner,
      badge: own.badge ?? served.length > 1,
      noIndex: own.noIndex ?? false,
      className: own.className ?? `docs-version-${name}`,
      tagsUrl: withSlashStyle(joinPaths(url, options.tagsBasePath), site),
      sidebarsPath: isCurrent ? currentSidebars : cut.sidebars,
      roots: {
        original: isCurrent ? currentFolder : cut.docs,
        translated: join(pluginTranslations(site, 'docs', options.id), isCurrent ? CURRENT : `version-${name}`),
        place: folderPlace(posixRelative(site.folder, currentFolder)),
      },
    };
  });
}
