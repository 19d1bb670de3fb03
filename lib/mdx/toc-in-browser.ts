import { basename } from 'node:path';
import type { TocEntry } from './body';
import { ContentFault } from './content-fault';
import type { ModuleSource } from './modules/source';
import type { Rendering } from './page-renderer';
import { gatesOfEntries } from './page-usage';
import { covers } from './render/gates';
import { partsOf } from './render/parts';

const TOC_IMPORT = /^import\s[^;]*\btoc\b[^;]*\sfrom\s*"([^"]+)"/gm;

/** A partial is bundled once for all pages, so its `toc` reaches the browser whole, whatever the page restricts. */
export function refuseTocInBrowser({ nodes, host, facts }: Rendering, modules: readonly ModuleSource[]): void {
  const entries = gatesOfEntries(partsOf(nodes)).map(({ name, gates = [] }) => ({
    gates,
    code: host.entries.get(name) ?? '',
  }));
  for (const { gates, code } of entries) {
    for (const [, from = ''] of code.matchAll(TOC_IMPORT)) {
      const isHidden = ({ id, value }: TocEntry): boolean => {
        const namesakes = facts.toc.filter((heading) => heading.id === id);
        const same = namesakes.filter((heading) => heading.value === value);
        // A heading that was never rendered waits in the code of some live block.
        if (namesakes.length === 0)
          return entries.some((other) => other.code.includes(from) && !covers(gates, other.gates));
        return !(same.length > 0 ? same : namesakes).some((heading) => covers(gates, heading.gates ?? []));
      };
      const partials = modules.filter(({ path }) => basename(path) === basename(from));
      if (partials.some(({ headings }) => headings?.some(({ entry }) => isHidden(entry)))) {
        throw new ContentFault(
          `The "toc" of ${from} has restricted headings, and is used by code that runs in the browser`,
          'Use the "toc" that the page has without declaring one, or move that code into the restricted block.',
        );
      }
    }
  }
}
