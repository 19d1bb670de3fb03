import { isIPv4 } from 'node:net';
import { generatedSecret } from './data-folder';
import { assertFitToServe, isDeployed } from './deployment';
import { parseEnvironment } from './environment';

export interface Serving {
  host: string;
  origin: string;
  deployed: boolean;
  /** The variables to add for the Next process. */
  env: Record<string, string>;
}

export function isLoopback(host: string): boolean {
  return host === 'localhost' || host === '::1' || (isIPv4(host) && host.startsWith('127.'));
}

function localOrigin(host: string, port: number): string {
  if (host === '::1') return `http://[::1]:${port}`;
  return `http://${host === '127.0.0.1' ? 'localhost' : host}:${port}`;
}

/** Decides where to listen, and refuses a deployed server that is not fit for it. This process gets `env` too. */
export function prepareServing({ host = '127.0.0.1', port }: { host: string | undefined; port: number }): Serving {
  const env: Record<string, string> = { CARREL_LOOPBACK: isLoopback(host) ? '1' : '0' };
  const settings = parseEnvironment({ ...process.env, ...env });
  const deployed = isDeployed(settings);
  if (!deployed && !settings.AUTH_SECRET) env.AUTH_SECRET = generatedSecret();
  assertFitToServe(parseEnvironment({ ...process.env, ...env }));

  const origin = settings.AUTH_URL ? new URL(settings.AUTH_URL).origin : localOrigin(host, port);
  env.CARREL_ORIGIN = origin;
  Object.assign(process.env, env);
  return { host, origin, deployed, env };
}
