import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SignJWT } from 'jose';
import { ROOT } from '../../support/site';
import { timed } from '../commands';

export const SECRET = 'only for this benchmark, on loopback';

const { next, react } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).dependencies;

/** Carrel's own versions. */
export const NEXT = [`next@${next}`, `react@${react}`, `react-dom@${react}`];
export const NEXT_START = ['node_modules/next/dist/bin/next', 'start', '-H', '127.0.0.1'];

export function install(folder: string, names: string[]) {
  return timed(['npm', 'install', '--prefer-offline', '--no-audit', ...names], folder);
}

export function nextBuild(folder: string) {
  return timed(['npx', 'next', 'build'], folder, { NEXT_TELEMETRY_DISABLED: '1' });
}

export async function signedIn(): Promise<{ cookie: string }> {
  const token = await new SignJWT({}).setProtectedHeader({ alg: 'HS256' }).sign(new TextEncoder().encode(SECRET));
  return { cookie: `session=${token}` };
}
