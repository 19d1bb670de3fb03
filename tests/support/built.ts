import { load } from 'cheerio';
import { policyFrom } from '@/lib/access/policy';
import { type Reader, VISITOR } from '@/lib/access/reader';
import { buildContent } from '@/lib/build/build-content';
import { openPage } from '@/lib/reading/open-page';
import { readingFor } from '@/lib/reading/reading';
import { formatFault } from '@/lib/site/faults';
import { type Files, makeSite, scratchFolder } from './site';

export const member = (...roles: string[]): Reader => ({ standing: 'member', roles });
export { VISITOR };

/** Builds a site in this process, and reads it through the same door as the app. */
export async function build(files: Files, { mode = 'build', folder = makeSite(files), store = scratchFolder() } = {}) {
  const result = await buildContent({ folder, store, mode });
  const lines = (level: string) =>
    result.faults.filter((fault) => fault.level === level).map((fault) => formatFault(fault));

  function reading(reader = member(), parts = {}) {
    const { manifest } = result;
    if (!manifest) throw new Error(lines('error').join('\n'));
    const policy = policyFrom({
      siteDefault: manifest.site.access.default,
      fileRestrictions: manifest.restrictions,
      ...parts,
    });
    const visit = {
      reader,
      policy,
      via: reader === VISITOR ? 'none' : 'token',
      client: '',
      metadata: { fields: manifest.site.fields, edited: new Map() },
    };
    return readingFor(visit, { folder: store, manifest });
  }

  function open(address: string, reader?: Reader) {
    const [path, query] = address.split('?');
    return openPage(reading(reader), path, new URLSearchParams(query));
  }

  function view(address: string, reader?: Reader) {
    const outcome = open(address, reader);
    if (outcome.kind !== 'view') throw new Error(`${address} gave ${JSON.stringify(outcome)}`);
    return outcome.view;
  }

  const html = (address: string, reader?: Reader) =>
    view(address, reader)
      .screen.article.body.map((chunk) => chunk.html ?? '<live-block></live-block>')
      .join('');

  return {
    ...result,
    folder,
    store,
    errors: lines('error'),
    warnings: lines('warning'),
    notes: lines('note'),
    reading,
    open,
    view,
    html,
    $: (address: string, reader?: Reader) => load(html(address, reader)),
    /** All that the reader's browser would be sent for a page. */
    sent: (address: string, reader?: Reader) => JSON.stringify(open(address, reader)),
    again: () => build({}, { mode, folder, store }),
  };
}

export const page = (frontMatter: string, body = '# Page\n') => `---\n${frontMatter}\n---\n\n${body}`;
