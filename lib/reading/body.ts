import { meetsBlockRule } from '../access/block';
import type { Reader } from '../access/reader';
import { withNonce } from '../http/nonce';
import type { Part } from '../mdx/body';
import type { LiveModule, StoredPage } from '../store/manifest';
import { expand, htmlOf } from '../theme/content/expand';
import type { Chunk, ModuleRef } from '../theme/views';
import { bodyOf } from './blobs';
import type { Reading } from './reading';
import { type Filling, fillSlot } from './slots';

export type OpenPart = Exclude<Part, { kind: 'block' }>;

/** The parts of a body with each restricted block replaced by what this reader gets of it. */
export function partsFor(reader: Reader, parts: readonly Part[]): OpenPart[] {
  return parts.flatMap((part) =>
    typeof part !== 'string' && part.kind === 'block'
      ? partsFor(reader, meetsBlockRule(reader, part.rule) ? part.shown : part.fallback)
      : [part],
  );
}

export function refOf({ url, serverFile, rendersHtml }: LiveModule): ModuleRef {
  return { url, serverFile, rendersHtml };
}

export interface ReadBody {
  chunks: Chunk[];
  modules: LiveModule[];
  isCut: boolean;
}

/** A page's text for one reader. With `excerpt`, it ends at the post's truncate marker. */
export function readBody(
  reading: Reading,
  page: StoredPage,
  { search = new URLSearchParams(), excerpt = false } = {},
): ReadBody {
  const filling: Filling = { reading, page, search, tables: 0 };
  const modules = new Set<LiveModule>();
  let isCut = false;

  function chunksOf(parts: readonly Part[]): Chunk[] {
    const chunks: Chunk[] = [];
    for (const part of partsFor(reading.reader, parts)) {
      if (typeof part !== 'string' && part.kind === 'cut') {
        isCut = excerpt;
        if (isCut) break;
      } else if (typeof part !== 'string' && part.kind === 'live') {
        const { kind: _kind, preview: _preview, holes, ...block } = part;
        const module = reading.store.manifest.modules[part.entry];
        if (!module) throw new Error('The build lacks the code of a live block');
        modules.add(module);
        chunks.push({
          ...block,
          module: refOf(module),
          holes: holes.map(chunksOf),
        });
      } else {
        const html =
          typeof part === 'string' ? withNonce(part, reading.nonce) : htmlOf(expand(fillSlot(part, filling)));
        const last = chunks.at(-1);
        if (last && 'html' in last) last.html += html;
        else if (html.trim()) chunks.push({ html });
      }
    }
    return chunks;
  }

  return { chunks: chunksOf(bodyOf(reading, page).parts), modules: [...modules], isCut };
}
