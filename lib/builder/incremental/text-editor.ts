import { type Diagnostic, Diagnostics } from '../../model/diagnostics';
import { applyTextEdits, type TextEdits, textEditsPath } from '../../store/text-edits';
import { writeFileAtomic } from '../../util/atomic-write';
import { groupBy } from '../../util/group-by';
import { shortHash } from '../../util/hash';
import type { BuildState } from '../build-content';
import { checkSite } from '../checks';
import type { BuiltPage } from '../compile-job';
import { createPageJob, type PageWithBuild } from '../compile-pages';
import { compileAll } from '../pool';
import { writeSearchIndex } from '../search-index';
import { pageText } from '../stored-page';
import { hasOtherReaders, rereadPage } from './reread-page';

/** All that a page gives to the rest of a build. The checks are run again, so what only they read is left out. */
function effectsOf({ page, built }: PageWithBuild): string {
  const { body, sections, words, stamps, linkedUrls, links, anchors, diagnostics, excerpt, ...rest } = built;
  return JSON.stringify([page.description || excerpt, rest]);
}

function checkedFacts({ links, anchors, diagnostics }: BuiltPage): string {
  return JSON.stringify([links.map(({ line, ...link }) => link), anchors, diagnostics]);
}

/**
 * Applies edits of pages' text to a whole build, at a cost that hardly grows with the site. It declines any edit that
 * could reach further, such as to a rule, a sidebar or a file's readers.
 */
export class TextEditor {
  readonly #state: BuildState;
  readonly #edits: TextEdits;
  /** The indexes of the pages that each file is the source of, for files that nothing else uses. */
  readonly #pagesByPath: Map<string, number[]>;
  #diagnostics: Diagnostic[];

  constructor(state: BuildState, diagnostics: Diagnostic[]) {
    const { site, pages, manifest } = state;
    this.#state = state;
    this.#diagnostics = diagnostics;
    this.#edits = { base: manifest.id, id: manifest.id, pages: {}, search: manifest.search };
    const used = new Set([
      ...pages.flatMap(({ source, built }) => Object.keys(built.stamps).filter((path) => path !== source.path)),
      ...pages.flatMap(({ source }) => source.original ?? []),
    ]);
    const isEditable = ({ page, source, built }: PageWithBuild): boolean =>
      !used.has(source.path) &&
      !(page.source in manifest.importedTexts || page.source in manifest.borrowed) &&
      // A search that has the old index must not be shown a restricted section that took the place of an open one.
      built.blockRoles.length + built.borrowed.length === 0 &&
      !state.loadDiagnostics.some(({ file }) => file === page.source);
    const editable = hasOtherReaders(site) ? [] : [...pages.keys()].filter((at) => pages[at] && isEditable(pages[at]));
    this.#pagesByPath = groupBy(editable, (at) => pages[at]?.source.path ?? '');
  }

  async #recompile(before: PageWithBuild): Promise<PageWithBuild | undefined> {
    const { site, setup, store } = this.#state;
    const source = await rereadPage(site, before);
    if (!source) return undefined;
    const jobs = [createPageJob({ ...before, source }, site)];
    const [built] = await compileAll({ jobs, setup, store, config: site.config, onProgress: () => undefined });
    const after = built && { ...before, source, built };
    const readsSameFiles = built && Object.keys(built.stamps).join() === Object.keys(before.built.stamps).join();
    return after && readsSameFiles && effectsOf(after) === effectsOf(before) ? after : undefined;
  }

  #check(pages: PageWithBuild[]): Diagnostic[] {
    const { site, files, loadDiagnostics } = this.#state;
    const diagnostics = new Diagnostics();
    for (const diagnostic of loadDiagnostics) diagnostics.add(diagnostic);
    checkSite({ site, pages, files, diagnostics, thorough: false });
    return diagnostics.list;
  }

  /** Returns the site's diagnostics, or undefined if these changed files need a whole build. */
  async apply(paths: readonly string[]): Promise<Diagnostic[] | undefined> {
    const { manifest, store } = this.#state;
    if (paths.length === 0 || paths.some((path) => !this.#pagesByPath.has(path))) return undefined;
    const pages = [...this.#state.pages];
    const texts: TextEdits['pages'] = {};
    let needsChecks = false;
    for (const at of paths.flatMap((path) => this.#pagesByPath.get(path) ?? [])) {
      const before = pages[at];
      const after = before && (await this.#recompile(before));
      if (!before || !after) return undefined;
      pages[at] = after;
      texts[at] = pageText(after);
      needsChecks ||=
        checkedFacts(after.built) !== checkedFacts(before.built) ||
        this.#diagnostics.some(({ file }) => file === after.page.source);
    }
    const diagnostics = needsChecks ? this.#check(pages) : this.#diagnostics;
    if (diagnostics.some(({ level }) => level === 'error')) return undefined;

    const edits = this.#edits;
    Object.assign(edits.pages, texts);
    applyTextEdits(manifest, edits);
    edits.id = shortHash(edits.base, JSON.stringify(edits.pages));
    // The page is shown first, and search follows, since indexing costs more on a larger site.
    writeFileAtomic(textEditsPath(store), JSON.stringify(edits));
    edits.search = writeSearchIndex(manifest.pages, store);
    writeFileAtomic(textEditsPath(store), JSON.stringify(edits));
    this.#state.pages = pages;
    this.#diagnostics = diagnostics;
    return diagnostics;
  }
}
