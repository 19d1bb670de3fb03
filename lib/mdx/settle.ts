import type { Element } from 'hast';
import type { Body, TocEntry } from './body';
import { ContentFault } from './content-fault';
import { refuseIdleWrappers } from './idle-wrappers';
import type { ParsedFile } from './markdown-file';
import { type PageRenderer, type Rendering, titleOfPost } from './page-renderer';
import { holdsCode } from './render/blocks';
import { concealedAmong, givesAway, headingsWithBlocks } from './render/concealed';
import { holdBackNotes, notePrefix } from './render/footnotes';
import { asSeenByAll, gatedToc, writtenHeadings } from './toc';
import { refuseTocInBrowser } from './toc-in-browser';

interface Attempt {
  parsed: ParsedFile;
  /** The `toc` that the page was given. */
  written: TocEntry[];
  rendering: Rendering;
}

async function attempt(renderer: PageRenderer): Promise<Attempt> {
  const parsed = await renderer.parse();
  const written = writtenHeadings(parsed.tree).map(({ entry }) => entry);
  return { parsed, written, rendering: await renderer.render(parsed, written) };
}

async function partlyRestricted(renderer: PageRenderer, { parsed, rendering }: Attempt): Promise<Element[]> {
  const inText = rendering.facts.hasBlocks ? headingsWithBlocks(rendering.nodes) : [];
  const title = titleOfPost(parsed, renderer.job);
  if (!title || !holdsCode(title)) return inText;
  const { nodes, host } = await renderer.aside(title, parsed);
  const refused = host.faults.find(({ cause }) => cause.includes('<Restricted>'));
  if (refused) throw new ContentFault(refused.cause, refused.remedy ?? '', refused);
  return [...headingsWithBlocks(nodes), ...inText];
}

/** Anchors and titles are made before anything is rendered, so they are made again where a heading hides words. */
async function withOpenHeadings(renderer: PageRenderer): Promise<Attempt> {
  const first = await attempt(renderer);
  const headings = await partlyRestricted(renderer, first);
  if (headings.length === 0) return first;
  const { page, source } = renderer.job;
  if (page.title === source.contentTitle && givesAway(page.title, headings)) {
    throw new ContentFault(
      'The title of this page has words that its heading restricts, and is shown wherever the page is listed',
      'Give the page a "title" in its front matter, or write <Restricted> itself in the heading.',
    );
  }
  renderer.scope.concealed = concealedAmong(headings, renderer.headingIds);
  renderer.modules.clear();
  return attempt(renderer);
}

/**
 * A page's final rendering. Only a rendering shows which of its headings and footnotes are restricted, so a page that
 * lists the first, or has the second in its code for browsers, is rendered again with what all of its readers see.
 */
export async function settledRendering(renderer: PageRenderer): Promise<Rendering> {
  const { parsed, written, rendering } = await withOpenHeadings(renderer);
  await refuseIdleWrappers(renderer, parsed);
  const { nodes, facts, host, noteUses, exportedToc } = rendering;
  const modules = [...renderer.modules];
  // A block that a component drops leaves no mark.
  const hasBlocks = facts.hasBlocks || (modules.length > 0 && renderer.job.source.content.includes('</Restricted>'));
  const inPartials = hasBlocks ? modules.flatMap(({ headings = [] }) => headings.map(({ entry }) => entry)) : [];
  const toc: Body['toc'] =
    exportedToc && hasBlocks
      ? gatedToc(exportedToc, { nodes, toc: facts.toc }, inPartials)
      : (exportedToc ?? facts.toc);
  const open = toc.filter(({ gates }) => !gates);

  const openToc = facts.toc.filter(({ gates }) => !gates);
  const listsTooMuch = inPartials.some((entry) => asSeenByAll(entry, openToc)?.value !== entry.value);
  if (listsTooMuch) {
    renderer.scope.openToc = openToc;
    refuseTocInBrowser(rendering, modules);
  }
  const hasNotesInCode =
    host.entries.size > 0 && holdBackNotes(parsed.tree, noteUses, notePrefix(renderer.bench.config));
  const readsToc = [renderer.job.source.content, ...modules.map(({ code }) => code)].some((text) =>
    /\btoc\b/.test(text),
  );
  const isStale = listsTooMuch || hasNotesInCode || (readsToc && JSON.stringify(open) !== JSON.stringify(written));

  const last = isStale ? await renderer.render(parsed, open) : rendering;
  return exportedToc ? { ...last, facts: { ...last.facts, toc } } : last;
}
