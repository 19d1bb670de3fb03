import { rmSync } from 'node:fs';
import { cpus } from 'node:os';
import { startWorld } from '../e2e/people/start-world';
import { startPostgres } from '../support/postgres';
import { makeSite, scratchFolder } from '../support/site';

const [PEOPLE, ROLES, FOLDERS, PAGES_A_FOLDER] = [10_000, 200, 100, 20];
const [WARM_UPS, SAMPLES] = [3, 30];
const TARGET_MS = 300;

const SEED = `
  INSERT INTO "Role" (name) SELECT 'role-' || n FROM generate_series(0, ${ROLES - 1}) n;
  INSERT INTO "Person" (id, email, name, standing)
    SELECT 'p' || n, 'person' || n || '@example.com', 'Person ' || n, 'member' FROM generate_series(1, ${PEOPLE}) n;
  INSERT INTO "Membership" ("personId", "roleName")
    SELECT 'p' || n, 'role-' || (n + step * 67) % ${ROLES} FROM generate_series(1, ${PEOPLE}) n, generate_series(0, 2) step;
  INSERT INTO "Rule" (place, kind, roles)
    SELECT 'docs/team' || n / ${PAGES_A_FOLDER} || '/page' || n % ${PAGES_A_FOLDER} || '.md', 'roles', ARRAY['role-' || n % ${ROLES}]
    FROM generate_series(0, ${FOLDERS * PAGES_A_FOLDER - 1}) n;
  INSERT INTO "Grant" (id, place, "personId") SELECT 'g' || n, 'docs/team' || n % ${FOLDERS}, 'p' || n FROM generate_series(1, 500) n;
  ANALYZE`;

const PAGES = [
  '/admin/people',
  '/admin/people?page=200',
  '/admin/people?q=person99',
  '/admin/people?role=role-7',
  '/admin',
  '/admin?only=ruled',
  '/admin?q=page',
  '/admin/place?p=docs',
  '/admin/place?p=docs/team7/page3.md&who=person9@example.com',
  '/admin/roles',
];

const FILES = Array.from({ length: FOLDERS * PAGES_A_FOLDER }, (_, n) => [
  `docs/team${Math.floor(n / PAGES_A_FOLDER)}/page${n % PAGES_A_FOLDER}.md`,
  `# Page ${n}\n\nSome words.\n`,
]);

async function timesOf(action: () => Promise<unknown>, samples = SAMPLES): Promise<{ median: number; p95: number }> {
  const times: number[] = [];
  for (let round = -WARM_UPS; round < samples; round++) {
    const start = performance.now();
    await action();
    if (round >= 0) times.push(Math.round(performance.now() - start));
  }
  times.sort((a, b) => a - b);
  return { median: times[Math.floor(samples / 2)] ?? 0, p95: times[Math.ceil(samples * 0.95) - 1] ?? 0 };
}

const scratch = scratchFolder();
process.env.CARREL_TEST_SCRATCH = scratch;
const postgres = await startPostgres();
const world = await startWorld(makeSite(Object.fromEntries(FILES)), postgres.url);
try {
  await world.sql(SEED);
  const results: Record<string, { median: number; p95: number }> = {};
  for (const path of PAGES) {
    results[path] = await timesOf(async () => {
      const answer = await fetch(world.url + path, { headers: { cookie: world.adminCookie }, redirect: 'manual' });
      await answer.text();
      if (answer.status !== 200) throw new Error(`${path} answered ${answer.status}`);
    });
  }
  if (Object.values(results).some(({ p95 }) => p95 >= TARGET_MS)) process.exitCode = 1;
  for (const place of ['docs/team7', 'docs']) {
    const review = () => world.asAdmin('setRule', { place, kind: 'roles', roles: 'role-7', preview: true });
    results[`review a rule on ${place}`] = await timesOf(review, 5);
  }
  console.log(
    `${PEOPLE} people, ${ROLES} roles, ${FOLDERS * PAGES_A_FOLDER} rules. Milliseconds, on ${cpus().length} × ${cpus()[0]?.model}.`,
  );
  console.table(results);
} finally {
  await world.stop();
  await postgres.stop();
  rmSync(scratch, { recursive: true });
}
