import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import GithubSlugger from 'github-slugger';
import { expect, test } from 'vitest';
import { build } from '../support/built';
import { ROOT } from '../support/site';
import { readProjectFile } from './manual';

const PAGES = readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' }).filter((name) =>
  name.endsWith('.md'),
);

const prose = (file: string) => readProjectFile(file).replace(/^ *```.*?^ *```/gms, '');

function linksIn(file: string): { path: string; anchor?: string }[] {
  const text = prose(file).replace(/`[^`\n]*`/g, '');
  return [...text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, path, anchor]) => ({
    path: path ? join(dirname(file), path) : file,
    anchor,
  }));
}

function anchorsIn(file: string): string[] {
  const slugger = new GithubSlugger();
  return [...prose(file).matchAll(/^#+ (.*)/gm)].map(([, heading]) => slugger.slug(heading));
}

test('the manual passes the check with no warning', async () => {
  const { errors, warnings } = await build({}, { folder: join(ROOT, 'docs'), mode: 'check' });
  expect([...errors, ...warnings]).toEqual([]);
});

test('every link also works as plain Markdown in a git host', () => {
  const broken = ['README.md', 'CONTRIBUTING.md', ...PAGES.map((page) => `docs/${page}`)].flatMap((file) =>
    linksIn(file)
      .filter(({ path, anchor }) => !existsSync(join(ROOT, path)) || (anchor && !anchorsIn(path).includes(anchor)))
      .map((link) => ({ file, ...link })),
  );
  expect(broken).toEqual([]);
});

test.each(['README.md', 'docs/README.md'])('%s links to every page', (file) => {
  const linked = linksIn(file).map(({ path }) => path);
  expect(PAGES.filter((page) => page !== 'README.md' && !linked.includes(`docs/${page}`))).toEqual([]);
});

test('the sidebar has every page', () => {
  const sidebars = readProjectFile('docs/sidebars.js');
  expect(PAGES.filter((page) => !sidebars.includes(`'${page.replace(/\.md$/, '')}'`))).toEqual([]);
});
