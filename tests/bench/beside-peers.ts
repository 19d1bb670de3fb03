import { startServer } from '../support/server';
import { buildCarrel, editToVisible, searches } from './carrel';
import { addressOf, generateSite } from './generate';
import { type Asks, latencies, rates, scriptKilobytes } from './load';
import { paints } from './paint';
import { buildDocusaurus } from './peers/docusaurus';
import { buildEmptyNext } from './peers/empty-next';
import { buildFumadocs } from './peers/fumadocs';
import { AUTH_SECRET, seedPeople } from './people';
import { printTable } from './table';

export async function besidePeers(pages: number, DATABASE_URL: string): Promise<void> {
  const site = generateSite(pages);
  const docusaurus = await buildDocusaurus(site, pages);
  const fumadocs = await buildFumadocs(site, pages);
  const empty = await buildEmptyNext();
  const carrel = await buildCarrel(site, pages);

  const [headers] = await seedPeople(DATABASE_URL, pages, false);
  const env = { CARREL_HOME: carrel.home, DATABASE_URL, AUTH_SECRET };
  const own = await startServer({ site, env });
  const [gate, fuma, next] = [await docusaurus.serve(), await fumadocs.serve(), await empty.serve()];
  const asks = {
    carrel: (count) => ({ url: own.origin + addressOf(count, pages), headers }),
    gate: (count) => ({ url: `${gate.origin}${addressOf(count, pages)}/`, headers: docusaurus.headers }),
    fumadocs: (count) => ({ url: fuma.origin + addressOf(count, pages), headers: fumadocs.headers }),
    next: () => ({ url: next.origin }),
  } satisfies Record<string, Asks>;

  const rate = await rates(asks);
  const [script, ofGate, ofNext] = await Promise.all([asks.carrel(0), asks.gate(0), asks.next()].map(scriptKilobytes));
  const { search } = await latencies({ search: searches(own.origin, () => headers) }, 200);
  await Promise.all([fuma.stop(), next.stop()]);
  const paint = await paints({ carrel: asks.carrel(0), gate: asks.gate(0) });
  await Promise.all([own.stop(), gate.stop()]);
  const dev = await editToVisible(site, pages, env, headers);

  printTable(
    ['Carrel', 'Peer'],
    [
      ['first build, the app included', 's', carrel.first.seconds, docusaurus.first.seconds, 'Docusaurus'],
      ['the same', 's', carrel.first.seconds, fumadocs.first.seconds, 'Fumadocs'],
      ['all content compiled again', 's', carrel.content.seconds, docusaurus.first.seconds, 'Docusaurus'],
      ['build after one page is edited', 's', carrel.edited.seconds, docusaurus.edited.seconds, 'Docusaurus'],
      ['peak memory of a first build', 'MB', carrel.first.megabytes, docusaurus.first.megabytes, 'Docusaurus'],
      ['script on a plain page, gzipped', 'kB', script, ofGate, 'Docusaurus'],
      ['the same', 'kB', script, ofNext, 'an empty Next page'],
      ['signed-in pages a second', '', rate.carrel, rate.next, 'an empty Next page'],
      ['the same', '', rate.carrel, rate.fumadocs, 'Fumadocs'],
      ['the same', '', rate.carrel, rate.gate, 'static files behind a gate'],
      ['first paint', 'ms', paint.carrel.first, paint.gate.first, 'Docusaurus'],
      ['click to paint, after a hover', 'ms', paint.carrel.afterHover, paint.gate.afterHover, 'Docusaurus'],
      ['click to paint, with no hover', 'ms', paint.carrel.atOnce, paint.gate.atOnce, 'Docusaurus'],
      ['edit to visible in `carrel dev`', 'ms', dev],
      ['search, 95th percentile', 'ms', search.p95],
    ],
  );
}
