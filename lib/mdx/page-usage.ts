import { basename } from 'node:path';
import type { Gate } from '../access/block';
import { shortHash } from '../hash';
import { hasProtocol, resolvePath, routeKeyOfHref, safeDecode, splitHref } from '../site/urls';
import { storedFilePath } from './assets';
import type { Gated, Part } from './body';
import type { PageSummary } from './job';
import type { ModuleSource } from './modules/source';
import type { Workbench } from './workbench';

/** The blocks behind which each live module is needed. */
export function gatesOfEntries(parts: readonly Part[], gates: Gate[] = []): ({ name: string } & Gated)[] {
  return parts.flatMap((part) => {
    if (typeof part === 'string') return [];
    if (part.kind === 'live')
      return [
        { name: part.entry, gates: gates.length > 0 ? gates : undefined },
        ...gatesOfEntries(part.holes.flat(), gates),
      ];
    if (part.kind !== 'block') return [];
    const { rule } = part;
    return [
      ...gatesOfEntries(part.shown, [...gates, { rule }]),
      ...gatesOfEntries(part.fallback, [...gates, { rule, fallback: true }]),
    ];
  });
}

export function stylesheetPath(baseUrl: string, { path, style }: ModuleSource): string {
  return storedFilePath(baseUrl, shortHash(style?.css ?? ''), basename(path).replace(/\.\w+$/, '.css'));
}

/** The addresses on this site among those that a page names, each once for each way of reaching it. */
export function usesAmong(urls: ({ url: string } & Gated)[], pageUrl: string, bench: Workbench): PageSummary['uses'] {
  const { url: origin } = bench.config;
  const uses = new Map<string, PageSummary['uses'][number]>();
  for (const { url: written, gates } of urls) {
    const local = origin && written.startsWith(`${origin}/`) ? written.slice(origin.length) : written;
    if (hasProtocol(local) || local.startsWith('#')) continue;
    const url = local.startsWith('/') ? routeKeyOfHref(local) : resolvePath(safeDecode(splitHref(local).path), pageUrl);
    uses.set(`${url} ${JSON.stringify(gates)}`, { url, path: bench.assets.pathOf(local), gates });
  }
  return [...uses.values()];
}
