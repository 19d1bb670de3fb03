import { randomBytes } from 'node:crypto';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { type Certificates, makeCertificates } from './certificates';
import { freePort } from './free-port';
import { launch, query, SERVER_USER, startPostgres, writeServerFiles } from './postgres';
import { systemProgram } from './system-package';

/** A name with a dot, as Supabase's pooler wants it, and a password that needs escaping. */
const USER = 'postgres.project';
const PASSWORD = 'p@ss/w#rd';

export interface HostedDatabase {
  name: string;
  /** These three have no query. */
  direct: string;
  pooled: string;
  /** Through a pooler that drops the `options` of a connection without a word, where the other refuses them. */
  lenientPooled: string;
  superuser: string;
}

export interface HostedPostgres {
  certificates: Certificates;
  freshDatabase(): Promise<HostedDatabase>;
  stop(): Promise<void>;
}

async function startPgBouncer(target: string, { cert, key }: Certificates, more = '') {
  const folder = mkdtempSync('/tmp/carrel-pgbouncer-');
  chmodSync(folder, 0o755);
  const port = await freePort();
  const config = `[databases]
* = host=127.0.0.1 port=${target}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = users
pool_mode = transaction
default_pool_size = 3
server_round_robin = 1
server_tls_sslmode = require
client_tls_sslmode = require
client_tls_cert_file = cert
client_tls_key_file = key
${more}
`;
  writeServerFiles(folder, { 'pgbouncer.ini': config, users: `"${USER}" "${PASSWORD}"\n`, cert, key });
  const options = { ...SERVER_USER, cwd: folder };
  const { child, exited } = await launch(systemProgram('pgbouncer'), ['pgbouncer.ini'], options, 'process up');
  async function stop(): Promise<void> {
    child.kill('SIGKILL');
    await exited;
    rmSync(folder, { recursive: true });
  }
  return { port, stop };
}

/** Real Postgres as a host runs it: a private CA, TLS and a password required, and PgBouncer in transaction mode. */
export async function startHostedPostgres(): Promise<HostedPostgres> {
  const certificates = makeCertificates();
  const postgres = await startPostgres(certificates);
  const { port } = new URL(postgres.url);
  await query(postgres.url, `CREATE ROLE "${USER}" LOGIN PASSWORD '${PASSWORD}'`);
  const strict = await startPgBouncer(port, certificates);
  const lenient = await startPgBouncer(port, certificates, 'ignore_startup_parameters = options');
  return {
    certificates,
    async freshDatabase() {
      const name = `test_${randomBytes(6).toString('hex')}`;
      await query(postgres.url, `CREATE DATABASE ${name} OWNER "${USER}"`);
      const at = (to: string | number) => `postgres://${USER}:${encodeURIComponent(PASSWORD)}@127.0.0.1:${to}/${name}`;
      const superuser = postgres.url.replace(/\w+$/, name);
      return { name, superuser, direct: at(port), pooled: at(strict.port), lenientPooled: at(lenient.port) };
    },
    async stop() {
      await Promise.all([strict.stop(), lenient.stop(), postgres.stop()]);
    },
  };
}
