import { appendFileSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startPostgres } from '../support/postgres';
import { type Server, startServer } from '../support/server';
import { ROOT, scratchFolder } from '../support/site';
import { pathOf, writer } from './generate';
import { percentile95, rate, scriptKilobytes, timed } from './measure';

const EMAIL = 'reader@example.com';

async function sessionOf(server: Server): Promise<Record<string, string>> {
  const post = (name: string, body: object) =>
    fetch(`${server.origin}/api/auth/${name}`, { method: 'POST', body: JSON.stringify(body) });
  await server.carrel('user', 'add', EMAIL);
  const { otpToken } = await (await post('send-otp', { email: EMAIL })).json();
  const [, otp] = await server.printed(/code[^\n]*?\b(\d{6})\b/i);
  return {
    cookie: (await post('verify-otp', { email: EMAIL, otp, otpToken })).headers.getSetCookie()[0].split(';')[0],
  };
}

async function editToVisible(server: Server, site: string, headers: Record<string, string>): Promise<number> {
  let edits = 0;
  const edit = async (): Promise<void> => {
    const mark = `Edit number ${++edits}.`;
    appendFileSync(join(site, `docs/${pathOf(2)}.md`), `\n${mark}\n`);
    while (!(await (await server.get(`/docs/${pathOf(2)}`, undefined, headers)).text()).includes(mark)) await sleep(40);
  };
  await edit();
  return percentile95(5, edit);
}

export async function measureCarrel(site: string, pages: number) {
  const CARREL_HOME = scratchFolder();
  const build = () => timed([process.execPath, 'lib/cli/bin.mjs', 'build', '--site', site], ROOT, { CARREL_HOME });
  await timed([process.execPath, 'lib/cli/bin.mjs', '--help'], ROOT);
  for (const name of readdirSync(join(ROOT, '.next')).filter((name) => name.startsWith('app-')))
    rmSync(join(ROOT, '.next', name, 'complete'), { force: true });
  const first = await build();
  rmSync(join(CARREL_HOME, 'store'), { recursive: true });
  const content = await build();
  appendFileSync(join(site, `docs/${pathOf(1)}.md`), '\nAn edit.\n');
  const edited = await build();

  const postgres = await startPostgres();
  let server = await startServer({ site, env: { CARREL_HOME, DATABASE_URL: await postgres.freshDatabase() } });
  try {
    const headers = await sessionOf(server);
    const { words } = writer(7);
    const served = {
      rate: await rate((count) => `${server.origin}/docs/${pathOf((count * 7) % pages)}`, headers),
      script: await scriptKilobytes(`${server.origin}/docs/${pathOf(0)}`, headers),
      search: await percentile95(200, async () =>
        (await server.get(`/api/search?q=${words(2)}`, undefined, headers)).json(),
      ),
    };
    await server.stop();
    server = await startServer({ site, env: server.env, command: 'dev' });
    return { first, content, edited, ...served, dev: await editToVisible(server, site, headers) };
  } finally {
    await server.stop();
    await postgres.stop();
  }
}
