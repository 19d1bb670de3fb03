import { existsSync, readFileSync } from 'node:fs';
import { shortHash } from '../hash';
import { encodeShard } from '../search/shard';
import type { StoredPage } from '../store/manifest';
import { blobPath } from '../store/open';
import { BuildCache } from './cache';
import { writeBlob } from './store-writer';

/** Small shards are quick to index again and slow to search through, so they grow with the site. */
function shardsFor(pages: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(1, Math.min(32, pages / 64), pages / 320)));
}

/** Writes the index in shards that a page's address chooses, so that an edit indexes only one of them again. */
export function writeSearchIndex(pages: readonly StoredPage[], store: string): string[] {
  const findable = pages.filter(({ unlisted, title }) => !unlisted && title);
  const count = shardsFor(findable.length);
  const shards = Array.from(
    { length: count },
    (): { url: string; title: string; keywords: string; sections: string }[] => [],
  );
  for (const { url, title, sections, frontMatter, tags } of findable) {
    const keywords = [
      frontMatter.description,
      frontMatter.sidebar_label,
      frontMatter.keywords,
      tags.map(({ label }) => label),
    ]
      .flat()
      .join(' ');
    shards[Number.parseInt(shortHash(url).slice(0, 6), 16) % count]?.push({ url, title, keywords, sections });
  }

  const cache = new BuildCache<string>(store, 'search');
  const blobs = shards.map((members) => {
    const key = shortHash(process.env.CARREL_ENTRIES ?? '', JSON.stringify(members));
    const encode = (): Buffer =>
      encodeShard(
        members.map((page) => ({
          ...page,
          sections: JSON.parse(readFileSync(blobPath(store, page.sections), 'utf8')),
        })),
      );
    return cache.get(key, (blob) => existsSync(blobPath(store, blob))) ?? cache.set(key, writeBlob(store, encode()));
  });
  cache.save();
  return blobs;
}
