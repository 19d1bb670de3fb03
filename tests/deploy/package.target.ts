import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { freePort } from '../support/free-port';
import { Client, walkJourney } from './support/journey';
import { filesHolding, PLANTED, siteWithPackage } from './support/projects';
import { withServices } from './support/services';
import { launch, manual, run } from './support/shell';

const services = withServices();
let project: string;

beforeAll(async () => {
  project = await siteWithPackage();
});

function stateOf(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' }).map(
    (name) => `${name} ${lstatSync(join(folder, name)).mtimeMs}`,
  );
}

test('the package holds no .env, database, site or test', async () => {
  const installed = join(project, 'node_modules/carrel');
  expect(await filesHolding(PLANTED, installed)).toEqual([]);
  expect(readdirSync(installed).filter((name) => /^(\.env|\.carrel|\.next|content|tests)/.test(name))).toEqual([
    '.env.example',
  ]);
});

test('it installs at most 500 MB, with no build tools', async () => {
  expect(
    readdirSync(join(project, 'node_modules')).filter((name) => /^(prisma|typescript|mermaid)$/.test(name)),
  ).toEqual([]);
  expect(
    Number.parseInt(await run('du -s --apparent-size --block-size=MB node_modules', project), 10),
  ).toBeLessThanOrEqual(500);
});

test('it serves the Docusaurus repository that it is installed in, and writes nothing in node_modules', async () => {
  const before = stateOf(join(project, 'node_modules'));
  const PORT = String(await freePort());
  const origin = `http://127.0.0.1:${PORT}`;
  const server = launch(manual('package', 'npx carrel start'), project, { ...(await services.settings(origin)), PORT });
  onTestFinished(async () => void (await server.stop()));
  await server.printed(/^Serving /m);
  expect(server.output()).not.toContain('Building the app');
  await walkJourney(origin, services.mail);
  expect(stateOf(join(project, 'node_modules'))).toEqual(before);
});

test('init leaves a site that is there as it is, and keeps secrets out of git', async () => {
  const before = stateOf(join(project, 'docs'));
  expect(await run(manual('package', 'npx carrel init'), project)).toContain('left as it is');
  expect(stateOf(join(project, 'docs'))).toEqual(before);
  expect(readFileSync(join(project, '.gitignore'), 'utf8').split('\n')).toEqual(
    expect.arrayContaining(['.env', '.carrel/']),
  );
});

test('init writes a starter site, which is served with no setting at all', async () => {
  await run('npx carrel init --site starter', project);
  const port = await freePort();
  const server = launch(`npx carrel start --site starter --port ${port}`, project);
  onTestFinished(async () => void (await server.stop()));
  await server.printed(/^Serving Our docs/m);
  await run('npx carrel user add member@example.com', project);
  const token = (await run('npx carrel token create member@example.com 2>/dev/null', project)).trim();
  const get = (path: string) => new Client(`http://127.0.0.1:${port}`).get(path, { authorization: `Bearer ${token}` });
  expect(await (await get('/')).text()).toContain('Every member can read this page');
  expect((await get('/team/plans')).status).toBe(403);
});
