import { execFileSync, type SpawnOptionsWithoutStdio, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, chownSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import type { Certificates } from './certificates';
import { freePort } from './free-port';
import { postgresBinaries } from './postgres-binaries.mjs';
import { freezeProcessTree, killAll, processTree } from './processes';

const NOBODY_ID = 65534;

/** Postgres and PgBouncer refuse to run as root, so root runs them as nobody. */
export const SERVER_USER = process.getuid?.() === 0 ? { uid: NOBODY_ID, gid: NOBODY_ID } : undefined;

/** As at a host, everyone needs TLS and a password, except the superuser that tests set things up with. */
const TLS_ONLY = 'host all postgres 127.0.0.1/32 trust\nhostssl all all 127.0.0.1/32 scram-sha-256\n';

// A time zone far from UTC exposes any code that reads or writes times in the database server's zone.
const SETTINGS = [
  'listen_addresses=127.0.0.1',
  'unix_socket_directories=',
  'fsync=off',
  'max_connections=200',
  'timezone=Pacific/Auckland',
  'lc_messages=C',
  'password_encryption=scram-sha-256',
];

export interface Postgres {
  url: string;
  /** Makes an empty database and gives its URL. */
  freshDatabase(): Promise<string>;
  /** Ends it and keeps its data. `SIGINT` is an orderly shutdown, and `SIGKILL` a crash of all its processes. */
  halt(signal: NodeJS.Signals): Promise<void>;
  restart(): Promise<void>;
  /** Suspends Postgres, so connections stay open but get no answer. Returns a function that resumes it. */
  freeze(): () => void;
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

export function writeServerFiles(folder: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    writeFileSync(join(folder, name), text, { mode: 0o600 });
    if (SERVER_USER) chownSync(join(folder, name), SERVER_USER.uid, SERVER_USER.gid);
  }
}

export async function launch(
  program: string,
  args: string[],
  options: SpawnOptionsWithoutStdio,
  ready = 'ready to accept connections',
) {
  const child = spawn(program, args, options);
  const exited = once(child, 'exit');
  await new Promise<void>((resolve, reject) => {
    let output = '';
    child.stderr.on('data', (chunk) => {
      output = (output + chunk).slice(-2_000);
      if (output.includes(ready)) resolve();
    });
    exited.then(() => reject(new Error(`${program} did not start:\n${output}`)), reject);
  });
  return { child, exited };
}

/** A real, throw-away Postgres on loopback. */
export async function startPostgres(tls?: Certificates): Promise<Postgres> {
  const folder = mkdtempSync('/tmp/carrel-postgres-');
  const data = join(folder, 'data');
  chmodSync(folder, 0o755);
  mkdirSync(data, 0o700);
  if (SERVER_USER) chownSync(data, SERVER_USER.uid, SERVER_USER.gid);

  const binaries = await postgresBinaries();
  const options = { ...SERVER_USER, cwd: folder };
  execFileSync(
    join(binaries, 'initdb'),
    ['-D', data, '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync'],
    options,
  );
  if (tls) writeServerFiles(data, { 'server.crt': tls.cert, 'server.key': tls.key, 'pg_hba.conf': TLS_ONLY });
  const settings = [...SETTINGS, `ssl=${tls ? 'on' : 'off'}`];
  const port = await freePort();
  const args = ['-D', data, '-p', String(port), ...settings.flatMap((setting) => ['-c', setting])];
  let server = await launch(join(binaries, 'postgres'), args, options);

  async function halt(signal: NodeJS.Signals): Promise<void> {
    if (signal === 'SIGKILL') await killAll(processTree(server.child.pid));
    else server.child.kill(signal);
    await server.exited;
  }

  const url = `postgresql://postgres@127.0.0.1:${port}/postgres`;
  return {
    url,
    halt,
    freshDatabase: () => freshDatabase(url),
    freeze: () => freezeProcessTree(server.child.pid),
    async restart() {
      server = await launch(join(binaries, 'postgres'), args, options);
    },
    async stop() {
      await halt('SIGQUIT');
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
