import { compilePage } from '../mdx/compile-page';
import type { PageJob, PageSummary } from '../mdx/job';
import type { Workbench } from '../mdx/workbench';
import { type Stamps, stampsOf } from './cache';
import { writeBlob } from './store-writer';

export { Workbench } from '../mdx/workbench';

export interface BuiltPage extends Omit<PageSummary, 'dependencies'> {
  body: string;
  sections: string;
  words: number;
  stamps: Stamps;
  /** The address that each linked file had, or `null`. */
  linked: Record<string, string | null>;
}

/** Compiles a page and stores its large parts, so that only a summary travels back from a worker. */
export async function compileJob(job: PageJob, bench: Workbench, store: string): Promise<BuiltPage> {
  const { body, sections, dependencies, ...summary } = await compilePage(job, bench);
  const urls = bench.setup.pageUrls[job.page.locale] ?? {};
  return {
    ...summary,
    body: writeBlob(store, JSON.stringify(body)),
    sections: writeBlob(store, JSON.stringify(sections)),
    words: sections.reduce((count, { text, gates }) => count + (gates ? 0 : text.split(' ').length), 0),
    stamps: stampsOf(dependencies.files),
    linked: Object.fromEntries(
      dependencies.linkedFiles.map((path) => [path.normalize('NFC'), urls[path.normalize('NFC')] ?? null]),
    ),
  };
}
