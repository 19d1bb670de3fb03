import { setImmediate as nextTurn } from 'node:timers/promises';
import type { RequestContext } from '../../auth/request-context';
import type { StoredFile } from '../../model/manifest';
import type { Store } from '../../store/open';
import { groupBy } from '../../util/group-by';
import { createReaderContext, type ReaderContext } from '../reader-context';
import { siteIndex } from '../site-index';
import { type Audience, audiencesOf, membersWith, VISITORS } from './audiences';
import { fileDeliveries, routeDeliveries, siteDeliveries } from './deliveries';
import type { Delivery } from './delivery';
import { type Finding, FindingList } from './findings';
import { Matcher } from './matcher';
import { mayRead, originOfFile, type Secret, secretsOfFile, secretsOfPage } from './secrets';

// The audit trusts no filter to have left something out. It asks for each page as its least privileged readers would,
// and searches the answers for the text of everything that the access rule keeps from them.

export interface AuditOptions extends Pick<RequestContext, 'policy' | 'metadata'> {
  store: Store;
  /** The people who hold grants, by id. */
  people: ReadonlyMap<string, Audience>;
  /** Gives up at this time, in milliseconds since the epoch. */
  deadline?: number;
  onProgress?(done: number, total: number): void;
}

export interface AuditResult {
  findings: Finding[];
  isComplete: boolean;
}

/** Lists of the whole site are checked for this many audiences, or the work would grow with pages times rules. */
const MAX_SITE_WIDE_AUDIENCES = 12;
const YIELD_EVERY_MS = 20;

interface Work {
  audience: Audience;
  urls: string[];
  files: Map<string, StoredFile>;
}

function planWork({ store: { manifest }, policy, people }: AuditOptions): Work[] {
  const allFiles = Object.entries(manifest.files);
  const work = new Map<string, Work>(
    [VISITORS, membersWith([])].map((audience) => [audience.label, { audience, urls: [], files: new Map(allFiles) }]),
  );
  const workFor = (audience: Audience): Work => {
    const own = work.get(audience.label) ?? { audience, urls: [], files: new Map() };
    work.set(audience.label, own);
    return own;
  };
  const uses = allFiles.flatMap(([url, file]) =>
    Array.isArray(file.readers) ? file.readers.map(({ page }) => ({ page, url, file })) : [],
  );
  const filesByPage = groupBy(uses, ({ page }) => page);
  for (const page of manifest.pages) {
    for (const own of audiencesOf(policy, page, people).map(workFor)) {
      own.urls.push(page.url);
      for (const { url, file } of filesByPage.get(page.source) ?? []) own.files.set(url, file);
    }
  }
  for (const [url, file] of allFiles)
    if (file.readers === 'place')
      for (const audience of audiencesOf(policy, { place: file.place ?? '' }, people))
        workFor(audience).files.set(url, file);

  const { routes } = siteIndex(manifest);
  const lists = [...routes.keys()].filter((url) => routes.get(url)?.kind !== 'page');
  for (const { urls } of [...work.values()].slice(0, MAX_SITE_WIDE_AUDIENCES)) urls.push(...lists);
  return [...work.values()];
}

function hiddenFrom(context: ReaderContext): (secret: Secret) => boolean {
  const answers = new Map<unknown, boolean>();
  return (secret) => {
    const key = secret.conditions ? secret : secret.origin;
    const isHidden = answers.get(key) ?? !mayRead(context, secret);
    answers.set(key, isHidden);
    return isHidden;
  };
}

/** Finds restricted content that a wider audience can still get. It lets other requests run while it works. */
export async function auditSite(options: AuditOptions): Promise<AuditResult> {
  const { store, policy, metadata, deadline = Number.POSITIVE_INFINITY, onProgress } = options;
  const { pages, files } = store.manifest;
  const work = planWork(options);
  const total = pages.length + work.reduce((sum, { urls }) => sum + urls.length, 0);
  let [done, lastYield] = [0, Date.now()];
  async function mayGoOn(steps: number): Promise<boolean> {
    done += steps;
    if (Date.now() - lastYield < YIELD_EVERY_MS) return true;
    onProgress?.(done, total);
    await nextTurn();
    lastYield = Date.now();
    return lastYield < deadline;
  }

  const matcher = new Matcher(store);
  const findings = new FindingList();
  const stop = (): AuditResult => ({ findings: findings.list(), isComplete: false });
  for (const page of pages) {
    matcher.add(secretsOfPage(store, page));
    if (!(await mayGoOn(1))) return stop();
  }
  for (const [url, file] of Object.entries(files)) {
    const origin = originOfFile(store, url, file);
    if (!origin) continue;
    matcher.addFile(origin, file);
    matcher.add(secretsOfFile(store, origin, file));
    if (!(await mayGoOn(0))) return stop();
  }

  for (const [at, { audience, urls, files: ownFiles }] of work.entries()) {
    const context = createReaderContext({ reader: audience.reader, policy, metadata, via: 'none', client: '' }, store);
    const [isHidden, seen] = [hiddenFrom(context), new Set<unknown>()];
    const inspect = (delivery: Delivery): void => {
      // The frame is much the same on every page.
      const pieces =
        delivery.page || delivery.stored
          ? delivery.pieces
          : delivery.pieces.filter(({ text }) => !seen.has(text) && seen.add(text));
      for (const match of matcher.match({ ...delivery, pieces }, context, isHidden))
        findings.add(match, { ...delivery, pieces: [] }, audience);
    };
    for (const url of urls) {
      for (const delivery of routeDeliveries(context, url, seen)) inspect(delivery);
      if (!(await mayGoOn(1))) return stop();
    }
    for (const [url, file] of ownFiles) {
      for (const delivery of fileDeliveries(context, url, file)) inspect(delivery);
      if (!(await mayGoOn(0))) return stop();
    }
    if (at < MAX_SITE_WIDE_AUDIENCES) for await (const delivery of siteDeliveries(context)) inspect(delivery);
  }
  return { findings: findings.list(), isComplete: true };
}
