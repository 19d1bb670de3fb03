import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { LRUCache } from 'lru-cache';
import { sha256Hex } from '../../util/secrets';
import type { ReaderIdentity } from './bridge';
import { fillAccount } from './placeholders';

export type HeaderValues = [name: string, value: string][];

/** A finished response. `body` holds one byte in each character, so that it is never decoded. */
export interface RenderedPage {
  headers: HeaderValues;
  body: string;
  nonce: string;
}

interface StoredPage extends Omit<RenderedPage, 'body'> {
  deflated: Buffer;
}

/** What an entry takes besides its body and headers, roughly. */
const ENTRY_BYTES = 600;
const MAX_KNOWN_REQUESTS = 50_000;

const sharedKey = (request: string, { key }: ReaderIdentity): string => `${request} ${sha256Hex(key)}`;
const personalKey = (request: string, { key, account }: ReaderIdentity): string =>
  `${request} ${sha256Hex(JSON.stringify([key, account?.name]))} own`;

/** Rendered pages by request and kind of reader. A change of access changes the keys, so nothing needs clearing. */
export class PageCache {
  readonly #pages: LRUCache<string, StoredPage>;
  readonly #knownRequests = new LRUCache<string, true>({ max: MAX_KNOWN_REQUESTS });

  constructor(maxBytes: number) {
    this.#pages = new LRUCache({
      maxSize: maxBytes,
      maxEntrySize: Math.ceil(maxBytes / 20),
      sizeCalculation: ({ deflated, headers }) => deflated.length + headers.join().length + ENTRY_BYTES,
    });
  }

  /** Whether anyone got a page for this request before. Only then is it worth looking for one, or keeping one. */
  knows(request: string): boolean {
    return this.#knownRequests.get(request) === true;
  }

  remember(request: string): void {
    this.#knownRequests.set(request, true);
  }

  /** A page that names its reader anywhere but in a placeholder is kept for that reader alone. */
  set(request: string, reader: ReaderIdentity, { body, ...rest }: RenderedPage): void {
    const isPersonal = reader.account !== undefined && body.includes(reader.account.name);
    // zlib returns a view of a larger buffer, which would stay in memory uncounted.
    const deflated = Buffer.from(new Uint8Array(deflateRawSync(Buffer.from(body, 'latin1'), { level: 1 })).buffer);
    this.#pages.set(isPersonal ? personalKey(request, reader) : sharedKey(request, reader), { ...rest, deflated });
  }

  /** The stored page with this request's nonce and account filled in. */
  get(request: string, reader: ReaderIdentity, nonce: string): RenderedPage | undefined {
    const stored = this.#pages.get(sharedKey(request, reader)) ?? this.#pages.get(personalKey(request, reader));
    if (!stored) return undefined;
    const body = inflateRawSync(stored.deflated, { chunkSize: 128 * 1024 }).toString('latin1');
    return {
      nonce,
      headers: stored.headers.map(([name, value]) => [name, value.replaceAll(stored.nonce, nonce)]),
      body: fillAccount(body.replaceAll(stored.nonce, nonce), reader.account),
    };
  }
}
