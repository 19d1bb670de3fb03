// Usage: npm run soak -- [MINUTES]
// Readers with different roles ask for everything at once while their access changes. It exits with 1 after any fault.
import { rmSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { startLoadLoops } from '../support/load';
import { type MailServer, startMailServer } from '../support/mail-server';
import { startPostgres } from '../support/postgres';
import { type Server, startServer } from '../support/server';
import { signInByMail } from '../support/sessions';
import { scratchFolder } from '../support/site';
import { anyOf, faultsOfAsking } from './ask';
import { MEMORY_ENV, memoryTrends } from './memory';
import { addReader, type Reader, toggleAccess, visitor } from './readers';
import { AREAS, type Area, soakSite } from './site';

const ADMIN = 'admin@example.com';
const READERS = 12;
const CONNECTIONS = 12;
const MAX_FAULTS = 20;
const MIN_CHANGES = 30;

async function faultsOfSoaking({ origin, output }: Server, mail: MailServer, minutes: number): Promise<string[]> {
  const admin = await signInByMail(origin, mail, ADMIN);
  const people: Reader[] = [];
  for (let at = 0; at < READERS; at++) {
    people.push(await addReader(origin, admin, mail, `reader-${at}@example.com`));
    for (const area of AREAS.filter((_, bit) => (at * 5) & (1 << bit)))
      await toggleAccess(origin, admin, people[at], area);
  }

  const everyone = [...people, visitor()];
  const faults: string[] = [];
  let [answers, changes] = [0, 0];
  async function ask(reader: Reader = anyOf(everyone), area: Area = anyOf(AREAS)): Promise<void> {
    faults.push(...(await faultsOfAsking(origin, reader, area)));
    answers++;
  }
  async function change(): Promise<void> {
    const [reader, area] = [anyOf(people), anyOf(AREAS)];
    await toggleAccess(origin, admin, reader, area);
    changes++;
    // A stale answer is likeliest straight after the change.
    await Promise.all([ask(reader, area), ask(reader, area)]);
  }

  const outputBefore = output().length;
  const stopLoad = startLoadLoops([change, ...Array(CONNECTIONS).fill(ask)]);
  for (let second = 1; second <= minutes * 60 && faults.length < MAX_FAULTS; second++) {
    await pause(1_000);
    if (second % 60 === 0) console.error(`Minute ${second / 60}: ${answers} answers, ${faults.length} faults`);
  }
  await stopLoad().catch((error: Error) => faults.push(`A change failed: ${error.message}`));

  const printed = output().slice(outputBefore);
  console.log(`${answers} answers to ${everyone.length} readers, during ${changes} changes of access`);
  if (changes < MIN_CHANGES && faults.length === 0) faults.push('Too few changes to show anything. Run it for longer');
  for (const { text, isFlat } of memoryTrends(printed)) {
    if (isFlat) console.log(text);
    else faults.push(text);
  }
  const complaints = printed.split('\n').filter((line) => /"level":"error"|^⨯/.test(line));
  return [...faults, ...complaints.slice(0, MAX_FAULTS).map((line) => `The server printed ${line}`)];
}

const minutes = Number(process.argv[2] ?? 10);
if (!(minutes >= 0.5)) throw new Error('Give the minutes as a number, 0.5 or more');
process.env.CARREL_TEST_SCRATCH = scratchFolder();
const [postgres, mail] = await Promise.all([startPostgres(), startMailServer()]);
let server: Server | undefined;
try {
  const env = { ...mail.env, ...MEMORY_ENV, DATABASE_URL: postgres.url, ADMIN_EMAILS: ADMIN };
  server = await startServer({ site: soakSite(), env });
  const faults = await faultsOfSoaking(server, mail, minutes);
  console.log(faults.length > 0 ? `Faults:\n${faults.join('\n')}` : 'No faults');
  process.exitCode = faults.length > 0 ? 1 : 0;
} finally {
  await server?.stop();
  await Promise.all([postgres.stop(), mail.stop()]);
  rmSync(process.env.CARREL_TEST_SCRATCH, { recursive: true });
}
