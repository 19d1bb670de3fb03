import { existsSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { publishBuild } from '@/lib/builder/publish';
import { repairStore } from '@/lib/builder/repair-store';
import { writeBlob } from '@/lib/builder/store-writer';
import { blobPath, manifestPath } from '@/lib/store/open';
import { scratchFolder, writeFiles } from '../support/site';

const events = vi.hoisted(() => [] as string[]);

vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  const record = (kind: string, path: string) => events.push(`${kind} ${path.replace(/\.[\w-]+\.partial$/, '')}`);
  return {
    ...fs,
    fsyncSync: (descriptor: number) => record('sync', fs.realpathSync(`/proc/self/fd/${descriptor}`)),
    renameSync(from: string, to: string) {
      fs.renameSync(from, to);
      record('rename', to);
    },
  };
});
vi.mock('node:child_process', async (original) => ({
  ...(await original<object>()),
  spawnSync: (command: string, args: string[]) => ({ status: events.push([command, ...args].join(' ')) && 0 }),
}));

let store: string;
beforeEach(() => {
  store = scratchFolder();
});

function publish(count: number, dev = false) {
  const search = Array.from({ length: count }, (_, at) => writeBlob(store, `blob ${at}`));
  events.length = 0;
  return publishBuild(
    store,
    { pages: [], files: {}, localeSites: [], search, serverFiles: [], importedTexts: {} },
    dev,
  );
}

const onLinux = test.runIf(process.platform === 'linux');

onLinux('blobs, then the manifest, are on the disk before the pointer moves', () => {
  const { id, search, table } = publish(1);
  const blobs = [...new Set([...search, ...table.blobs])].map((blob) => blobPath(store, blob));
  const [manifest, pointer] = [manifestPath(store, id), join(store, 'current')];
  expect(events).toEqual([
    ...blobs.slice(1).map((path) => `rename ${path}`),
    ...[...blobs, join(store, 'blobs'), store].map((path) => `sync ${path}`),
    ...[`sync ${manifest}`, `rename ${manifest}`, `sync ${join(store, 'builds')}`],
    ...[`sync ${pointer}`, `rename ${pointer}`, `sync ${store}`],
  ]);
});

onLinux('a large build is synced at once, and an edit in dev not at all', () => {
  publish(500);
  expect(events).toContain(`sync -f ${store}`);
  expect(events.length).toBeLessThan(12);
  publish(500, true);
  expect(events.filter((event) => event.startsWith('sync'))).toEqual([]);
});

onLinux('after a reboot, files that a cut-off build left torn are written again', () => {
  const { id, search, table } = publish(1);
  const [torn, whole] = [writeBlob(store, 'torn'), writeBlob(store, 'whole')];
  writeFileSync(blobPath(store, torn), '\0\0\0\0');
  writeFiles(store, { 'builds/torn.json': '', 'code/torn.mjs': '' });
  for (const name of readdirSync(store, { recursive: true })) utimesSync(join(store, name), 1, 1);
  repairStore(store);
  expect(readdirSync(join(store, 'blobs')).sort()).toEqual([...new Set([search[0], whole, ...table.blobs])].sort());
  expect([readdirSync(join(store, 'builds')), existsSync(join(store, 'code/torn.mjs'))]).toEqual([
    [`${id}.json`],
    false,
  ]);
  expect(readFileSync(blobPath(store, writeBlob(store, 'torn')), 'utf8')).toBe('torn');
});
