import { existsSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import { folderPlace } from '../../access/place';
import type { DocsOptions } from '../config/content-options';
import { type FolderPage, readContentFolder } from '../content-folder';
import type { EditionContext } from '../context';
import { Faults } from '../faults';
import { posixRelative } from '../files';
import type { DocFacts, Version } from '../model';
import { loadedPage } from '../page-from';
import type { GeneratorDoc } from '../sidebars/generate';
import { loadSidebars } from '../sidebars/load';
import { docIdsIn, resolveSidebars, type SidebarDoc } from '../sidebars/resolve';
import type { LoadedPage } from '../source';
import { tagReader } from '../tags';
import { readMessages } from '../translations';
import { joinPaths } from '../urls';
import { lineOfKey } from '../validate';
import { docNames, isCategoryIndex, prefixParserFor } from './naming';
import { CURRENT, type VersionPlan } from './versions';

interface Doc extends SidebarDoc {
  read: FolderPage;
  facts: DocFacts;
  forGenerator: GeneratorDoc;
}

function docsOf(pages: FolderPage[], plan: VersionPlan, options: DocsOptions, site: EditionContext): Doc[] {
  const { roots } = plan;
  const tagsOf = tagReader([roots.translated, roots.original], plan.tagsUrl, options, site);
  const edited = options.editCurrentVersion
    ? { original: resolve(site.folder, options.path), translated: resolve(roots.translated, '..', CURRENT) }
    : roots;
  const home = {
    owner: { kind: 'docs', id: options.id } as const,
    roots,
    options,
    editFolder: (translated: boolean) => posixRelative(site.folder, translated ? edited.translated : edited.original),
    editFacts: (versionDocsDirPath: string, docPath: string) => ({ version: plan.name, versionDocsDirPath, docPath }),
  };

  return pages.map((read) => {
    const { keys } = read;
    const { id, shortId, slug, position } = docNames(read.name, keys, prefixParserFor(options.numberPrefixParser));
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
    const loaded = loadedPage(
      read,
      { url: joinPaths(plan.url, slug), title, tags: tagsOf(read), doc: facts },
      home,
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

function byId(list: Doc[], site: EditionContext): Map<string, Doc> {
  const docs = new Map<string, Doc>();
  for (const doc of list) {
    const { read, facts } = doc;
    const twin = docs.get(facts.id);
    if (twin)
      site.faults.error(
        { file: read.file, line: lineOfKey(read.text, 'id') ?? 1 },
        `The id "${facts.id}" is also that of ${twin.read.file}`,
        'Give one of them another "id".',
      );
    docs.set(facts.id, doc);
  }
  return docs;
}

function assignSidebars(docs: Map<string, Doc>, sidebars: Version['sidebars'], site: EditionContext): void {
  const listedIn = new Map(
    Object.entries(sidebars).flatMap(([name, items]) => docIdsIn(items).map((id) => [id, name] as const)),
  );
  for (const [id, { keys, facts, read }] of docs) {
    const refuse = (key: string, what: string): void =>
      site.faults.error(
        { file: read.file, line: lineOfKey(read.text, key) },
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
  site: EditionContext,
): Promise<{ version: Version; pages: LoadedPage[] }> {
  const { roots, sidebarsPath: _path, served: _served, ...facts } = plan;
  if (!existsSync(roots.original)) {
    site.faults.error(
      { file: posixRelative(site.folder, roots.original) },
      `The folder of the docs version "${plan.name}" does not exist`,
      'Create it, or correct "path" or the list of versions.',
    );
  }
  const folder = await readContentFolder(roots, options, site);
  const docs = byId(docsOf(folder.pages, plan, options, site), site);
  const generator = {
    docs: [...docs.values()].filter(({ draft }) => !draft).map(({ forGenerator }) => forGenerator),
    categoriesMetadata: folder.categories,
    numberPrefixParser: prefixParserFor(options.numberPrefixParser),
    isCategoryIndex,
  };
  const { sidebars: written, source } = await loadSidebars(plan, generator, options, site);
  const messages = readMessages(`${roots.translated}.json`, site);
  const sidebars = resolveSidebars(written, { docs, versionUrl: plan.url, style: site, options, messages, source });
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

/** The docs of a version that is not served, as drafts. Reading them records restrictions that hold for all versions. */
export async function loadUnservedVersion(
  plan: VersionPlan,
  options: DocsOptions,
  site: EditionContext,
): Promise<LoadedPage[]> {
  const { pages } = await readContentFolder(plan.roots, options, site);
  // Their ids, tags and edit links are shown to nobody, so a fault in them is no reason to stop.
  const docs = docsOf(pages, plan, { ...options, editUrl: undefined }, { ...site, faults: new Faults() });
  return docs.map(({ page, source }) => ({ page, source, draft: true }));
}
