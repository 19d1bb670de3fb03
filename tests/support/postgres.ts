import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, chownSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { freePort } from './free-port';
import { postgresBinaries } from './postgres-binaries';

const NOBODY = 65534;

// A zone far from UTC shows up any time that is read or written in the server's own.
const SETTINGS = [
  'listen_addresses=127.0.0.1',
  'unix_socket_directories=',
  'fsync=off',
  'max_connections=200',
  'timezone=Pacific/Auckland',
  'lc_messages=C',
];

export interface Postgres {
  url: string;
  /** Makes an empty database and gives its URL. */
  freshDatabase(): Promise<string>;
  stop(): Promise<void>;
}

export async function query<Row extends object>(url: string, sql: string, values?: unknown[]): Promise<Row[]> {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query<Row>(sql, values)).rows;
  } finally {
    await client.end();
  }
}

export async function freshDatabase(serverUrl: string): Promise<string> {
  const name = `test_${randomBytes(6).toString('hex')}`;
  await query(serverUrl, `CREATE DATABASE ${name}`);
  return serverUrl.replace(/\w+$/, name);
}

/** A real, throw-away Postgres on loopback. It refuses to run as root, so root runs it as nobody. */
export async function startPostgres(findBinaries = postgresBinaries): Promise<Postgres> {
  const folder = mkdtempSync('/tmp/carrel-postgres-');
  const data = join(folder, 'data');
  const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;
  chmodSync(folder, 0o755);
  mkdirSync(data, 0o700);
  if (user) chownSync(data, user.uid, user.gid);

  const binaries = findBinaries(folder);
  const options = { ...user, cwd: folder };
  execFileSync(
    join(binaries, 'initdb'),
    ['-D', data, '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync'],
    options,
  );
  const port = await freePort();
  const server = spawn(
    join(binaries, 'postgres'),
    ['-D', data, '-p', String(port), ...SETTINGS.flatMap((setting) => ['-c', setting])],
    options,
  );
  const exited = once(server, 'exit');

  await new Promise<void>((resolve, reject) => {
    let output = '';
    server.stderr.on('data', (chunk) => {
      output = (output + chunk).slice(-2_000);
      if (output.includes('ready to accept connections')) resolve();
    });
    exited.then(() => reject(new Error(`Postgres did not start:\n${output}`)), reject);
  });

  const url = `postgresql://postgres@127.0.0.1:${port}/postgres`;
  return {
    url,
    freshDatabase: () => freshDatabase(url),
    async stop() {
      server.kill('SIGQUIT');
      await exited;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
