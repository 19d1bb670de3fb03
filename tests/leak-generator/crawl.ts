import { posix } from 'node:path';

const PARALLEL_REQUESTS = 6;
const MAX_ADDRESSES = 5000;
/** Carrel's own pages and scripts, which hold nothing of the site, and links that would sign a reader out. */
const SKIPPED = /^\/(_next|admin|account|login|api\/(auth|admin))\b/;
const ADDRESS = /(?<=["'`=(\s])(?:\.\/|\/(?:docs|api|img|files)\/)(?:[^\s"'`<>\\()]|\([^\s"'()]*\))+/g;

/** The URLs on this server that an answer shows. They are paths, so no other host is ever asked. */
function addressesIn(text: string, from: string): string[] {
  return [...text.matchAll(ADDRESS)]
    .map(([found]) => posix.resolve(posix.dirname(from), found.replace(/(#|&quot;|&#).*/, '').replaceAll('&amp;', '&')))
    .filter((path) => !SKIPPED.test(path))
    .flatMap((path) => (/^\/docs\/[^.?]+$/.test(path) ? [path, `${path}.md`] : [path]));
}

/**
 * Asks as every reader for every URL that any of them is shown, and hands on each answer. Returns the URLs.
 * `readers` has the headers that say who each reader is.
 */
export async function crawl(
  origin: string,
  readers: Record<string, Record<string, string>>,
  start: Iterable<string>,
  onAnswer: (reader: string, address: string, status: number, text: string) => void,
): Promise<Set<string>> {
  const addresses = new Set(start);
  async function ask(address: string): Promise<void> {
    for (const [reader, headers] of Object.entries(readers)) {
      const answer = await fetch(origin + address, { redirect: 'manual', headers });
      const text = `${[...answer.headers.values()].join(' ')} ${await answer.text()}`;
      onAnswer(reader, address, answer.status, text);
      if (answer.ok) for (const found of addressesIn(text, address)) addresses.add(found);
    }
  }
  for (let done = 0; done < addresses.size; ) {
    if (addresses.size > MAX_ADDRESSES) throw new Error(`The crawl does not end: ${[...addresses].at(-1)}`);
    const batch = [...addresses].slice(done, done + PARALLEL_REQUESTS);
    await Promise.all(batch.map(ask));
    done += batch.length;
  }
  return addresses;
}
