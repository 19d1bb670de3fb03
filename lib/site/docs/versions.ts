import { join, resolve } from 'node:path';
import * as z from 'zod';
import { folderPath } from '../../access/place';
import type { Version } from '../../model/site';
import { applyTrailingSlash, joinPaths } from '../../model/urls';
import type { DocsOptions } from '../config/content-options';
import type { FolderRoots } from '../content-folder';
import type { LocaleContext, SiteContext } from '../context';
import { readDataFile } from '../data-file';
import { isFile, posixRelative } from '../files';
import { pluginTranslationsDir } from '../translations';
import { findKeyLine, validate } from '../validate';

export const CURRENT_VERSION = 'current';

export const versionNameSchema = z
  .string()
  .trim()
  .min(1)
  .max(32)
  .regex(/^(?!\.\.?$)[^<>:"|?*/\\\p{Cc}]+$/u, 'a version name must be usable as the name of a folder');

export interface VersionPlan extends Omit<Version, 'sidebars' | 'place'> {
  roots: FolderRoots;
  sidebarsPath?: string;
  /** False for an excluded version, whose restrictions still apply. */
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

export function readVersionNames(
  id: string,
  { folder, diagnostics }: Pick<SiteContext, 'folder' | 'diagnostics'>,
): string[] {
  const { list } = versionPaths(folder, id, CURRENT_VERSION);
  const file = posixRelative(folder, list);
  const read = isFile(list) ? readDataFile(list, file, diagnostics) : undefined;
  return (read && validate(z.array(versionNameSchema), read.value, { file, text: read.text }, diagnostics)) ?? [];
}

function servedVersionNames(all: string[], options: DocsOptions, site: SiteContext): string[] {
  const named = {
    lastVersion: [options.lastVersion ?? []].flat(),
    versions: Object.keys(options.versions),
    onlyIncludeVersions: options.onlyIncludeVersions ?? [],
  };
  for (const [key, names] of Object.entries(named)) {
    for (const name of names.filter((name) => !all.includes(name))) {
      const at = { file: site.config.file, line: findKeyLine(site.config.text, key) };
      site.diagnostics.error(
        at,
        `"${key}" names the version "${name}", which does not exist`,
        `The versions are ${all.join(', ')}.`,
      );
    }
  }
  return all
    .filter((name) => (name === CURRENT_VERSION ? options.includeCurrentVersion : !options.disableVersioning))
    .filter((name) => options.onlyIncludeVersions?.includes(name) ?? true);
}

export function planVersions(options: DocsOptions, site: LocaleContext): VersionPlan[] {
  const all = [CURRENT_VERSION, ...readVersionNames(options.id, site)];
  const served = servedVersionNames(all, options, site);
  const last = options.lastVersion ?? served.find((name) => name !== CURRENT_VERSION) ?? CURRENT_VERSION;
  const currentFolder = resolve(site.folder, options.path);

  return all.map((name) => {
    const own = options.versions[name] ?? {};
    const isCurrent = name === CURRENT_VERSION;
    const versioned = versionPaths(site.folder, options.id, name);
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
      tagsUrl: applyTrailingSlash(joinPaths(url, options.tagsBasePath), site),
      sidebarsPath: isCurrent ? currentSidebars : versioned.sidebars,
      roots: {
        original: isCurrent ? currentFolder : versioned.docs,
        translated: join(
          pluginTranslationsDir(site, 'docs', options.id),
          isCurrent ? CURRENT_VERSION : `version-${name}`,
        ),
        place: folderPath(posixRelative(site.folder, currentFolder)),
      },
    };
  });
}
