import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { canReadFile } from '@/lib/reading/files';
import { pageMarkdown } from '@/lib/reading/markdown';
import { search } from '@/lib/reading/search';
import { blobPath } from '@/lib/store/open';
import { build, member, page } from '../../support/built';

const only = (role, inner) => `<Restricted roles="${role}">\n\n${inner}\n\n</Restricted>\n\n`;
const STATE = "import {useState} from 'react';\n\n";
const LIVE = `${STATE}export const Live = ({children}) => <b>{useState(1)[0]}{children}</b>;\n\n`;
const LAYOUT = `${STATE}export default ({children}) => <div>{useState(1)[0]}{children}</div>;\n\n`;
const SHARED = only('hr', 'zqhr[^s]') + only('board', 'zqboard[^s]');

/** The marked words in the page, its Markdown, its search hits and every file that a member with these roles may fetch. */
function wordsFor(site, ...roles) {
  const context = site.readerContext(member(...roles));
  const files = Object.values(site.manifest.files).filter((file) => canReadFile(context, file));
  const wordsIn = (...texts) => [...new Set(texts.join().match(/(?<=zq)[a-z]+/g))].sort();
  const words = wordsIn(
    site.sent('/docs/a', member(...roles)),
    ...files.map(({ blob }) => readFileSync(blobPath(site.store, blob), 'utf8')),
  );
  const derived = wordsIn(pageMarkdown(context, site.manifest.pages[0]), JSON.stringify(search(context, 'zq')));
  expect(words).toEqual(expect.arrayContaining(derived));
  return words.join(' ');
}

test.each([
  ['is plain', `${SHARED}[^s]: zqnote`],
  ['has a picture', `${SHARED}[^s]: ![](./a.png)`],
  ['is interactive', `${LIVE}${SHARED}[^s]: <Live>zqnote</Live>`],
  ['is in a live layout', `${LAYOUT}${SHARED}[^s]: zqnote`],
  ['leads to another', `${SHARED}[^s]: See[^t]\n[^t]: zqnote`],
  ['leads to another, which leads back', `${SHARED}[^s]: See[^t]\n[^t]: zqnote[^s]`],
  ['is interactive and leads to another', `${LIVE}${SHARED}[^s]: <Live />[^t]\n[^t]: zqnote`],
])('a footnote of two blocks that %s goes to the readers of either, and to nobody else', async (_name, text) => {
  const site = await build({ 'docs/a.md': text, 'docs/a.png': 'zqnote' });
  expect([wordsFor(site, 'hr'), wordsFor(site, 'board'), wordsFor(site, 'other')]).toEqual([
    'hr note',
    'board note',
    '',
  ]);
});

test('a reader of both blocks gets the footnote once, and search finds it for a reader of either', async () => {
  const site = await build({ 'docs/a.md': `${SHARED}[^s]: zqnote` });
  expect(site.$('/docs/a', member('hr', 'board'))('li')).toHaveLength(1);
  const hits = (role) => search(site.readerContext(member(role)), 'zqnote').results.length;
  expect(['hr', 'board', 'other'].map(hits)).toEqual([1, 1, 0]);
});

test('nested blocks keep all of their rules', async () => {
  const site = await build({
    'docs/a.md': `${only('hr', only('lead', 'See[^s]'))}${only('board', only('chair', 'See[^s]'))}[^s]: zqnote`,
  });
  const readers = [['hr', 'lead'], ['board', 'chair'], ['hr'], ['hr', 'chair'], ['lead', 'board']];
  expect(readers.map((roles) => wordsFor(site, ...roles))).toEqual(['note', 'note', '', '', '']);
});

test('a footnote is open if a later, open footnote uses it', async () => {
  const site = await build({ 'docs/a.md': `${only('hr', 'zqhr[^s]')}Open[^o]\n\n[^s]: zqnote\n[^o]: See[^s]` });
  expect(wordsFor(site, 'other')).toBe('note');
});

test('each use of a partial keeps its own footnotes', async () => {
  const site = await build({
    'docs/a.md': 'import P from \'./_p.mdx\';\n\n<P role="hr" pay="zqhr" />\n\n<P role="board" pay="zqboard" />',
    'docs/_p.mdx':
      '<Restricted roles={props.role}>See[^s]</Restricted>\n\n[^s]: {props.pay}[^t]\n[^t]: {props.pay + "pay"}',
  });
  expect([wordsFor(site, 'hr'), wordsFor(site, 'board'), wordsFor(site)]).toEqual(['hr hrpay', 'board boardpay', '']);
});

test('a link in a shared footnote is reported if the readers of one block may not follow it', async () => {
  const site = await build(
    { 'docs/a.md': `${SHARED}[^s]: [Pay](./pay.md)`, 'docs/pay.md': page('access: hr') },
    { mode: 'check' },
  );
  expect(site.warnings).toEqual([expect.stringContaining('may not read docs/pay.md')]);
});
