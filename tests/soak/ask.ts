import { randomInt } from 'node:crypto';
import type { Reader } from './readers';
import { AREAS, type Area, PAGES_IN_AREA } from './site';

const REQUEST_TIMEOUT_MS = 30_000;

export function anyOf<Item>(items: Item[]): Item {
  return items[randomInt(items.length)];
}

/** Each of these has the area's mark in its answer if the reader may read the area. */
function requestsFor({ name }: Area): { path: string; headers?: Record<string, string> }[] {
  const page = `/docs/${name}/page-${randomInt(PAGES_IN_AREA)}`;
  return [
    { path: page },
    { path: `${page}?_rsc`, headers: { rsc: '1' } },
    { path: `${page}.md` },
    { path: '/docs/intro' },
    { path: `/${name}.svg` },
    { path: `/api/search?q=${name}` },
    { path: `/search?q=${name}` },
    { path: '/api/docs' },
    { path: '/llms.txt' },
  ];
}

/** Makes one request about an area, and says what is wrong with the answer. */
export async function faultsOfAsking(url: string, reader: Reader, area: Area): Promise<string[]> {
  const { path, headers } = anyOf(requestsFor(area));
  const before = new Map(reader.access);
  const faults: string[] = [];
  try {
    const answer = await fetch(url + path, {
      headers: { ...anyOf(reader.credentials), ...headers },
      redirect: 'manual',
      signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS),
    });
    const text = await answer.text();
    // Either answer is right for access that changed while the request was on its way.
    const settled = (one: Area) => (before.get(one) === reader.access.get(one) ? before.get(one)?.isOpen : undefined);

    if (answer.status >= 500) faults.push(`status ${answer.status}`);
    // A navigation has sent its status before it fails. The digests of refusals and redirects are not numbers.
    if (/^\w+:E\{"digest":"\d/m.test(text)) faults.push('an error in the payload');
    if (settled(area) && !text.includes(area.mark)) faults.push(`nothing of ${area.name}, which is open to them`);
    for (const other of AREAS)
      if (settled(other) === false && text.includes(other.mark)) faults.push(`${other.name}, which is closed to them`);
    for (const email of new Set(text.match(/reader-\d+@example\.com/g)))
      if (email !== reader.email) faults.push(`an answer meant for ${email}`);
  } catch (error) {
    faults.push(`no answer: ${error.cause ?? error}`);
  }
  return faults.map((fault) => `${reader.email ?? 'A visitor'} asked for ${path} and got ${fault}`);
}
