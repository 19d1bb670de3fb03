import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import { parseEnvironment } from '@/lib/settings/environment';
import { freePort } from '../support/free-port';
import { ROOT, writeFiles } from '../support/site';
import { followDockerfile } from './support/dockerfile';
import { SITE } from './support/handbook';
import { walkJourney } from './support/journey';
import { cleanCheckout, filesHolding, filesIn, PRIVATE_FILES, withTools } from './support/projects';
import { withServices } from './support/services';
import { launch, run } from './support/shell';

const services = withServices();

test("the Dockerfile's steps, on its Node, make an image that serves, holds no secret and writes no file", async () => {
  const context = writeFiles(cleanCheckout(), PRIVATE_FILES);
  rmSync(join(context, 'content'), { recursive: true });
  writeFiles(join(context, 'content'), SITE);
  const [build, image] = await followDockerfile(context, (major) => withTools(`node@${major}`));
  if (!build || !image) throw new Error('The Dockerfile has fewer than two stages');
  const copied = filesIn(build.workdir).map((path) => path.slice(build.workdir.length + 1));
  expect(copied.filter((name) => name in PRIVATE_FILES)).toEqual([]);
  rmSync(build.root, { recursive: true });
  expect(await filesHolding('LAPTOP_SECRET', image.root)).toEqual([]);

  const before = filesIn(image.root);
  const PORT = String(await freePort());
  const origin = `http://127.0.0.1:${PORT}`;
  const env = { ...image.env, ...(await services.settings(origin)), PORT, CARREL_HOST: '127.0.0.1' };
  await expect(run(image.healthCheck ?? '', image.workdir, env)).rejects.toThrow('ECONNREFUSED');
  const server = launch(`exec ${image.command}`, image.workdir, env);
  onTestFinished(async () => void (await server.stop()));
  await server.printed(/server\.started/);
  await run(image.healthCheck ?? '', image.workdir, env);
  await walkJourney(origin, services.mail);
  expect(await run('node carrel.mjs doctor', image.workdir, env)).toMatch(/^ok +node +24\./m);
  expect(filesIn(image.root)).toEqual(before);
});

test('the compose file points Carrel at its Postgres', () => {
  const text = readFileSync(join(ROOT, 'compose.yaml'), 'utf8').replace(/\$\{POSTGRES_PASSWORD[^}]*\}/g, 'chosen');
  const { services: all } = parse(text);
  const { hostname, username, password, pathname } = new URL(
    parseEnvironment(all.carrel.environment).DATABASE_URL ?? '',
  );
  expect(all[hostname].environment).toEqual({ POSTGRES_USER: username, POSTGRES_PASSWORD: password });
  expect(pathname).toBe(`/${username}`);
});
