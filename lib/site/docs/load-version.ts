import { existsSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import { folderPlace } from '../../access/place';
import { Diagnostics } from '../../model/diagnostics';
import type { DocInfo, Version } from '../../model/site';
import { joinPaths } from '../../model/urls';
import type { DocsOptions } from '../config/content-options';
import { type FolderPage, readContentFolder } from '../content-folder';
import type { LocaleContext } from '../context';
import { createLoadedPage } from '../create-page';
import { posixRelative } from '../files';
import type { GeneratorDoc } from '../sidebars/generate';
import { loadSidebars } from '../sidebars/load';
import { collectDocIds, resolveSidebars, type SidebarDoc } from '../sidebars/resolve';
import type { LoadedPage } from '../source';
import { createTagResolver } from '../tags';
import { readMessages } from '../translations';
import { findKeyLine } from '../validate';
import { isCategoryIndex, resolveDocNames, resolvePrefixParser } from './naming';
import { CURRENT_VERSION, type VersionPlan } from './versions';

interface Doc extends SidebarDoc {
  read: FolderPage;
  facts: DocInfo;
  forGenerator: GeneratorDoc;
}

function createDocs(pages: FolderPage[], plan: VersionPlan, options: DocsOptions, site: LocaleContext): Doc[] {
  const { roots } = plan;
  const tagsOf = createTagResolver([roots.translated, roots.original], plan.tagsUrl, options, site);
  const edited = options.editCurrentVersion
    ? { original: resolve(site.folder, options.path), translated: resolve(roots.translated, '..', CURRENT_VERSION) }
    : roots;
  const pluginContext = {
    owner: { kind: 'docs', id: options.id } as const,
    roots,
    options,
    editFolder: (translated: boolean) => posixRelative(site.folder, translated ? edited.translated : edited.original),
    editFacts: (versionDocsDirPath: string, docPath: string) => ({ version: plan.name, versionDocsDirPath, docPath }),
  };

  return pages.map((read) => {
    const { keys } = read;
    const { id, shortId, slug, position } = resolveDocNames(
      read.name,
      keys,
      resolvePrefixParser(options.numberPrefixParser),
    );
    const title = keys.title ?? read.contentTitle ?? shortId;
    const paginationLabel = keys.pagination_label ?? keys.sidebar_label;
    const facts = {
      instance: options.id,
      version: plan.name,
      id,
      slug,
      folder: folderPlace(posix.dirname(read.name)),
      previous: keys.pagination_prev,
      next: keys.pagination_next,
      paginationLabel,
    };
    const loaded = createLoadedPage(
      read,
      { url: joinPaths(plan.url, slug), title, tags: tagsOf(read), doc: facts },
      pluginContext,
      site,
    );
    const forGenerator = {
      id,
      title,
      frontMatter: { ...read.frontMatter, ...keys },
      source: `@site/${read.file.normalize('NFC')}`,
      sourceDirName: posix.dirname(read.name),
      sidebarPosition: position,
    };
    return { ...loaded, keys, read, facts, forGenerator };
  });
}

function indexDocsById(list: Doc[], site: LocaleContext): Map<string, Doc> {
  const docs = new Map<string, Doc>();
  for (const doc of list) {
    const { read, facts } = doc;
    const duplicate = docs.get(facts.id);
    if (duplicate)
      site.diagnostics.error(
        { file: read.file, line: findKeyLine(read.text, 'id') ?? 1 },
        `The id "${facts.id}" is also used by ${duplicate.read.file}`,
        'Give one of them another "id".',
      );
    docs.set(facts.id, doc);
  }
  return docs;
}

function assignSidebars(docs: Map<string, Doc>, sidebars: Version['sidebars'], site: LocaleContext): void {
  const listedIn = new Map(
    Object.entries(sidebars).flatMap(([name, items]) => collectDocIds(items).map((id) => [id, name] as const)),
  );
  for (const [id, { keys, facts, read }] of docs) {
    const refuse = (key: string, what: string): void =>
      site.diagnostics.error(
        { file: read.file, line: findKeyLine(read.text, key) },
        `"${key}" names ${what}, which does not exist`,
        'Correct or remove it.',
      );
    const shown = keys.displayed_sidebar;
    if (shown && !(shown in sidebars)) refuse('displayed_sidebar', `the sidebar "${shown}"`);
    facts.sidebar = shown === undefined ? listedIn.get(id) : (shown ?? undefined);
    for (const key of ['pagination_prev', 'pagination_next'] as const) {
      const other = keys[key];
      if (other && !docs.has(other)) refuse(key, `the doc "${other}"`);
    }
  }
}

export async function loadVersion(
  plan: VersionPlan,
  options: DocsOptions,
  site: LocaleContext,
): Promise<{ version: Version; pages: LoadedPage[] }> {
  const { roots, sidebarsPath: _path, served: _served, ...facts } = plan;
  if (!existsSync(roots.original)) {
    site.diagnostics.error(
      { file: posixRelative(site.folder, roots.original) },
      `The folder of the docs version "${plan.name}" does not exist`,
      'Create it, or correct "path" or the list of versions.',
    );
  }
  const folder = await readContentFolder(roots, options, site);
  const docs = indexDocsById(createDocs(folder.pages, plan, options, site), site);
  const generator = {
    docs: [...docs.values()].filter(({ draft }) => !draft).map(({ forGenerator }) => forGenerator),
    categoriesMetadata: folder.categories,
    numberPrefixParser: resolvePrefixParser(options.numberPrefixParser),
    isCategoryIndex,
  };
  const { sidebars: written, source } = await loadSidebars(plan, generator, options, site);
  const messages = readMessages(`${roots.translated}.json`, site);
  const sidebars = resolveSidebars(written, {
    docs,
    versionUrl: plan.url,
    style: site,
    options,
    messages,
    source,
    root: roots.place,
    targetFor: (place) => folder.rules.targetFor(place),
  });
  assignSidebars(docs, sidebars, site);
  return {
    version: {
      ...facts,
      ...folder.rules.targetFor(roots.place),
      label: messages['version.label'] ?? plan.label,
      sidebars,
    },
    pages: [...docs.values()].map(({ page, source, draft }) => ({ page, source, draft })),
  };
}

/**
 * Loads the docs of a version that is not served, as drafts. They must still be read, because their restrictions apply
 * to every version.
 */
export async function loadUnservedVersion(
  plan: VersionPlan,
  options: DocsOptions,
  site: LocaleContext,
): Promise<LoadedPage[]> {
  const { pages } = await readContentFolder(plan.roots, options, site);
  // Their ids, tags and edit links are never shown, so errors in those are discarded and do not stop the build.
  const docs = createDocs(pages, plan, { ...options, editUrl: undefined }, { ...site, diagnostics: new Diagnostics() });
  return docs.map(({ page, source }) => ({ page, source, draft: true }));
}
