import { environment, settingsError } from './environment';
import type { Environment } from './schema';

export function isOnWorkers(): boolean {
  return globalThis.navigator?.userAgent === 'Cloudflare-Workers';
}

/** Only `carrel start` knows that it listens on loopback, so a server started any other way counts as deployed. */
export function isDeployed(settings: Environment = environment()): boolean {
  return Boolean(settings.VERCEL) || isOnWorkers() || settings.CARREL_LOOPBACK !== '1';
}

/** A preview shares production's database, and must not change what production serves. */
export function isPreview(): boolean {
  return environment().VERCEL_ENV === 'preview';
}

export function hasMailService({ RESEND_API_KEY, SMTP_URL }: Environment): boolean {
  return Boolean(RESEND_API_KEY ?? SMTP_URL);
}

export function canSendCodes(settings: Environment = environment()): boolean {
  return hasMailService(settings) || !isDeployed(settings);
}

export function servingProblems(settings: Environment): string[] {
  const problems: string[] = [];
  if (!settings.AUTH_SECRET) problems.push('AUTH_SECRET is missing. Make one with: openssl rand -base64 32');
  if (isDeployed(settings) && !settings.AUTH_URL) {
    problems.push('AUTH_URL is missing. Set it to the URL that readers use, such as https://docs.example.com');
  }
  if (!canSendCodes(settings) && !settings.OIDC_ISSUER && !settings.JWT_JWKS_URL && !settings.JWT_PUBLIC_KEY) {
    problems.push(
      'Nobody could sign in. Set EMAIL_FROM with RESEND_API_KEY or SMTP_URL, or OIDC_ISSUER with its client',
    );
  }
  return problems;
}

export function assertReadyToServe(settings: Environment): void {
  const problems = servingProblems(settings);
  if (problems.length > 0) throw settingsError('A server that others can reach needs more settings:', problems);
}

/** The settings of a running server. It throws if a required one is missing, so that nothing is served. */
export function servingEnvironment(): Environment {
  const settings = environment();
  assertReadyToServe(settings);
  return settings;
}
