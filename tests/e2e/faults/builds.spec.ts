import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { expect, test } from '@playwright/test';
import { filesOfBuild } from '../../../lib/build/publish';
import { shortHash } from '../../../lib/hash';
import { openStore } from '../../../lib/store/open';
import { familyOf, killAll, stillRunning } from '../../support/processes';
import { runCarrel, type Server, spawnCarrel, startServer } from '../../support/server';
import { type Files, makeSite, ROOT, writeFiles } from '../../support/site';
import { smallDisk } from '../../support/small-disk';

function siteSaying(word: string, config = {}): Files {
  const pages = ['a', 'b', 'c'].map((name) => [`docs/${name}.md`, `# ${name}\n\n${`It is ${word}. `.repeat(500)}`]);
  return { ...Object.fromEntries(pages), 'carrel.config.js': { access: { default: 'public' }, ...config } };
}

async function expectServed(server: Server, word: string, base = ''): Promise<void> {
  for (const path of ['/docs/a', '/docs/c.md', `/api/search?q=${word}`])
    expect(await (await server.get(base + path)).text(), path).toContain(`It is ${word}`);
}

/** The id of the current build, once each of its blobs is found whole. */
function soundBuildIn(store: string): string {
  const { manifest } = openStore(store);
  for (const file of filesOfBuild(manifest)) expect(`blobs/${shortHash(readFileSync(join(store, file)))}`).toBe(file);
  return manifest.id;
}

let server: Server;
test.afterEach(() => server?.stop());

async function expectNextStartToServe(site: string, word: string, base = '', launcher?: string[]): Promise<void> {
  await server.stop();
  server = await startServer({ site, env: server.env, embedded: !server.env.DATABASE_URL, launcher });
  await expectServed(server, word, base);
}

test('a content build that is killed in the middle of any kind of file leaves the last good one', async () => {
  const site = makeSite(siteSaying('old'));
  server = await startServer({ site });
  const store = join(server.env.CARREL_HOME, 'store');
  const good = soundBuildIn(store);
  writeFiles(site, siteSaying('new'));

  const NODE_OPTIONS = `--require ${JSON.stringify(join(ROOT, 'tests/support/die-writing.cjs'))}`;
  for (const part of ['blobs', 'cache', 'builds', 'current']) {
    const env = { ...server.env, NODE_OPTIONS, DIE_WRITING: join(store, part) };
    expect((await runCarrel(['build', '--site', site], env)).code, part).toBeNull();
    expect(soundBuildIn(store)).toBe(good);
  }
  await expectServed(server, 'old');
  await expectNextStartToServe(site, 'new');
  expect(soundBuildIn(store)).not.toBe(good);
});

test('a build of the app ends with the command that is killed, and the next start builds it again', async () => {
  const site = makeSite(siteSaying('old'));
  server = await startServer({ site });
  // No earlier run has built the app for this base URL.
  const base = `/killed-${Date.now()}`;
  writeFiles(site, siteSaying('new', { baseUrl: `${base}/` }));

  const build = spawnCarrel(['build', '--site', site], server.env);
  const isNext = ({ command }) => /^next-build /.test(command);
  await expect.poll(() => familyOf(build.pid).some(isNext), { timeout: 300_000, intervals: [250] }).toBe(true);
  await pause(2_000);
  const family = familyOf(build.pid);
  expect(family.some(isNext)).toBe(true);
  await killAll([family[0]]);
  try {
    await expect.poll(() => stillRunning(family), { timeout: 10_000 }).toEqual([]);
  } finally {
    await killAll(stillRunning(family));
  }

  await expectServed(server, 'old');
  await expectNextStartToServe(site, 'new', base);
  expect(server.output()).toContain('Built the app');
});

test('on a full disk a build and a change say so, and work once there is room', async () => {
  const disk = await smallDisk(128);
  test.skip(!disk, 'This system lets no user mount a file system.');
  const { launcher, folder } = disk;
  try {
    const site = makeSite(siteSaying('old'));
    server = await startServer({ site, launcher, embedded: true, env: { CARREL_HOME: folder } });
    await expectServed(server, 'old');
    writeFiles(site, siteSaying('new'));
    disk.fill();
    const { code, stderr } = await runCarrel(['build', '--site', site], server.env, ROOT, launcher);
    expect([code, stderr]).toEqual([1, expect.stringMatching(/^ENOSPC.*\nThe disk is full\. .*\n$/)]);
    const addPerson = () => server.carrel('user', 'add', 'new@example.com');
    await expect(addPerson()).rejects.toThrow('No space left on device');
    await expectServed(server, 'old');
    disk.makeRoom();
    await addPerson();
    await expectNextStartToServe(site, 'new', '', launcher);
  } finally {
    disk.remove();
  }
});

test('a build that meets a limit on the size of files says so, and works without it', async () => {
  const site = makeSite(siteSaying('old'));
  server = await startServer({ site });
  const store = join(server.env.CARREL_HOME, 'store');
  const good = soundBuildIn(store);
  writeFiles(site, siteSaying('new'));

  const limited = ['sh', '-c', 'ulimit -f 2 && exec "$@"', 'sh'];
  const { code, stderr } = await runCarrel(['build', '--site', site], server.env, ROOT, limited);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^EFBIG.*\nA file is larger than .*\n$/)]);
  expect(soundBuildIn(store)).toBe(good);
  await expectServed(server, 'old');
  await expectNextStartToServe(site, 'new');
});
