// Usage: npm run bench -- [PAGES]
// It builds the app again, so stop any server that runs from this checkout first.
import { rmSync } from 'node:fs';
import { cpus } from 'node:os';
import { scratchFolder } from '../support/site';
import { measureCarrel } from './carrel';
import { generateSite } from './generate';
import { measureDocusaurus, measureEmptyNext } from './peers';

const pages = Number(process.argv[2] ?? 2000);
process.env.CARREL_TEST_SCRATCH = scratchFolder();
const site = generateSite(pages);

const docusaurus = await measureDocusaurus(site, pages);
const next = await measureEmptyNext();
const carrel = await measureCarrel(site, pages);
rmSync(process.env.CARREL_TEST_SCRATCH, { recursive: true });

const rows: [string, string, number, string?, number?][] = [
  ['first build, the app included', 's', carrel.first.seconds, 'Docusaurus', docusaurus.first.seconds],
  ['all content compiled again', 's', carrel.content.seconds, 'Docusaurus', docusaurus.first.seconds],
  ['build after one page is edited', 's', carrel.edited.seconds, 'Docusaurus', docusaurus.edited.seconds],
  ['peak memory of a build', 'MB', carrel.first.megabytes, 'Docusaurus', docusaurus.first.megabytes],
  ['script on a plain page, gzipped', 'kB', carrel.script, 'Docusaurus', docusaurus.script],
  ['the same', 'kB', carrel.script, 'empty Next page', next.script],
  ['signed-in pages a second', '', carrel.rate, 'empty Next page', next.rate],
  ['the same', '', carrel.rate, 'static files behind a gate', docusaurus.rate],
  ['edit to visible in `carrel dev`, slowest of five', 'ms', carrel.dev],
  ['search, 95th percentile', 'ms', carrel.search],
];

console.log(`${pages} pages, ${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}\n`);
console.log('| Measure | Carrel | Peer | Ratio |\n| --- | --- | --- | --- |');
for (const [name, unit, own, peer, theirs] of rows) {
  const shown = (value: number): string => `${value.toFixed(unit === 's' ? 1 : 0)} ${unit}`.trim();
  console.log(
    `| ${name} | ${shown(own)} | ${theirs ? `${peer}: ${shown(theirs)}` : ''} | ${theirs ? (own / theirs).toFixed(2) : ''} |`,
  );
}
