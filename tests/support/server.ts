import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { freePort } from './free-port';
import { freshDatabase } from './postgres';
import { ROOT, scratchFolder } from './site';
import { addPersonWithToken } from './token';

type Env = Record<string, string | undefined>;

export interface CommandResult {
  code: number | null;
  stdout: string;
  stderr: string;
}

export interface Server {
  /** Such as `http://127.0.0.1:4000`, without the site's base URL. */
  origin: string;
  env: Env;
  child: ChildProcess;
  /** All that it has printed so far. */
  output(): string;
  waitForOutput(pattern: RegExp): Promise<RegExpExecArray>;
  /** Runs a command against the same site and database, and gives its standard output. It throws if that fails. */
  carrel(...args: string[]): Promise<string>;
  /** Adds a person, with flags such as `--role hr`, and gives an API token of theirs. */
  tokenFor(email: string, ...flags: string[]): Promise<string>;
  /** Does not follow redirects. */
  get(path: string, token?: string, headers?: Record<string, string>): Promise<Response>;
  stop(signal?: NodeJS.Signals): Promise<number | null>;
}

export interface ServerOptions {
  site: string;
  env?: Env;
  command?: 'start' | 'dev';
  /** Use the embedded database in place of a fresh one on the test run's Postgres. */
  embedded?: boolean;
  port?: number;
  /** Another copy of Carrel. */
  root?: string;
  /** A command that runs Carrel's, such as one that sets a limit first. */
  launcher?: string[];
}

export const CARREL_ENV_PATTERN =
  /^(CARREL_|AUTH_|RESEND_|DATABASE_|ALLOWED_|ADMIN_|EMAIL_|JWT_|OIDC_|SCIM_|SMTP_|NEXT_|NODE_ENV$|PORT$|FORCE_COLOR$)/;

export function spawnCarrel(args: string[], env: Env, root = ROOT, launcher: string[] = []): ChildProcess {
  const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !CARREL_ENV_PATTERN.test(name)));
  const [program, ...rest] = [...launcher, process.execPath, join(root, 'lib/cli/bin.mjs'), ...args];
  // The working folder is not the checkout, so that a developer's `.env` plays no part.
  return spawn(program, rest, {
    cwd: env.CARREL_HOME,
    env: { ...inherited, ...env } as NodeJS.ProcessEnv,
  });
}

export async function runCarrel(
  args: string[],
  env: Env = {},
  root?: string,
  launcher?: string[],
): Promise<CommandResult> {
  const child = spawnCarrel(args, { CARREL_HOME: scratchFolder(), ...env }, root, launcher);
  const ran = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream]?.on('data', (chunk) => {
      ran[stream] += chunk;
    });
  }
  const [code] = await once(child, 'close');
  return { ...ran, code };
}

/** Starts the production build through the command that users run. */
export async function startServer({
  site,
  command = 'start',
  embedded,
  root,
  launcher,
  ...options
}: ServerOptions): Promise<Server> {
  const port = options.port ?? (await freePort());
  const DATABASE_URL = embedded
    ? undefined
    : (options.env?.DATABASE_URL ?? (await freshDatabase(process.env.TEST_POSTGRES_URL ?? '')));
  const env = { CARREL_HOME: scratchFolder(), DATABASE_URL, ...options.env };
  const child = spawnCarrel([command, '--site', site, '--port', String(port)], env, root, launcher);
  const exited = once(child, 'exit');
  const end = () => child.kill();
  process.once('exit', end);
  child.once('exit', () => process.off('exit', end));
  const origin = `http://127.0.0.1:${port}`;
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream?.on('data', (chunk) => {
      output += chunk;
    });
  }

  async function waitForOutput(pattern: RegExp): Promise<RegExpExecArray> {
    for (;;) {
      const match = pattern.exec(output);
      if (match) return match;
      if (child.exitCode !== null || child.signalCode) throw new Error(`The server ended:\n${output}`);
      await new Promise((resume) => setTimeout(resume, 30));
    }
  }

  async function carrel(...args: string[]): Promise<string> {
    const { code, stdout, stderr } = await runCarrel([...args, '--site', site], env, root, launcher);
    if (code !== 0) throw new Error(`carrel ${args.join(' ')} failed:\n${stderr}`);
    return stdout.trim();
  }

  await waitForOutput(/^Serving /m);
  return {
    origin,
    env,
    child,
    waitForOutput,
    carrel,
    output: () => output,
    async tokenFor(email, ...flags) {
      if (env.DATABASE_URL) return addPersonWithToken(env.DATABASE_URL, email, flags);
      await carrel('user', 'add', email, ...flags);
      return carrel('token', 'create', email);
    },
    get: (path, token, headers) =>
      fetch(origin + path, {
        redirect: 'manual',
        headers: { ...(token && { authorization: `Bearer ${token}` }), ...headers },
      }),
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      return (await exited)[0];
    },
  };
}
