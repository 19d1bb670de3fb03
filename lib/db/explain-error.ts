import { errorMessage, UserError } from '../util/user-error';
import { requestedSchema } from './client-config';
import type { PostgresUrl } from './parse-url';
import { privateCa, tlsMode } from './tls';

const UNTRUSTED = /SELF_SIGNED|UNABLE_TO_(GET_ISSUER|VERIFY_LEAF)|CERT_UNTRUSTED|CERT_SIGNATURE_FAILURE/;
const SUPABASE_HOST = /\.supabase\.(co|com)$/i;

function describe(error: unknown): { code: string; reason: string } {
  const { code = '' } = error as NodeJS.ErrnoException;
  return { code: String(code), reason: errorMessage(error).replace(/\.$/, '') || code };
}

/** A pooler passes on no search path, but the database's own setting for a user holds behind it. */
export function schemaBehindPoolerFix(url: PostgresUrl, schema: string): string {
  return `Take the schema out of ${url.setting}, and run in Postgres: CREATE SCHEMA IF NOT EXISTS "${schema}"; ALTER ROLE CURRENT_USER SET search_path = "${schema}"`;
}

function untrustedFix(url: PostgresUrl): string {
  const ca = privateCa(url);
  if (ca) return `It was not signed by the CA in ${ca.setting}. Put the root certificate of the database's host there`;
  return SUPABASE_HOST.test(url.host)
    ? 'Supabase has a private CA. Download its certificate from the project’s database settings, and put the text in DATABASE_CA_CERT'
    : 'If its host has a private CA, set DATABASE_CA_CERT to the path or the text of that CA’s certificate';
}

function explainTls(url: PostgresUrl, code: string, reason: string): string | undefined {
  const { setting, host } = url;
  if (UNTRUSTED.test(code)) return `The database's certificate is not trusted (${reason}). ${untrustedFix(url)}`;
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID')
    return `The database's certificate is not for ${host} (${reason}). Use its name in ${setting}, or sslmode=verify-ca with DATABASE_CA_CERT`;
  if (/CERT_HAS_EXPIRED|CERT_NOT_YET_VALID/.test(code))
    return `The database's certificate, or its CA's, is not valid today (${reason}). Renew it, or check this machine's clock`;
  if (/does not support SSL/.test(reason))
    return `The database offers no TLS. Turn it on there or, on a network that you trust, put sslmode=disable in ${setting}`;
  if (tlsMode(url) === 'disable' && /no encryption|SSL off|SSL\b.*required|sslmode=require/i.test(reason))
    return `The database refused a connection without TLS (${reason}). Put sslmode=verify-full in ${setting}`;
  return undefined;
}

function explainRefusal(url: PostgresUrl, code: string, reason: string): string | undefined {
  const { setting } = url;
  if (/unsupported startup parameter/i.test(reason)) {
    const schema = requestedSchema(url);
    return schema
      ? `The pooler cannot switch to the schema "${schema}" (${reason}). ${schemaBehindPoolerFix(url, schema)}`
      : `The pooler refused an option (${reason}). Take it out of ${setting}`;
  }
  if (/client password must be/.test(reason)) return `The database asks for a password. Add it to ${setting}`;
  if (code === '3D000' || /no such database/.test(reason))
    return `The database does not exist (${reason}). Create it, or fix its name in ${setting}`;
  if (code.startsWith('28') || /authentication failed|user not found/i.test(reason))
    return `The database refused the login (${reason}). Check the user and the password in ${setting}`;
  if (code === '53300' || /max(imum)?[ _]client/i.test(reason))
    return `The database has too many connections (${reason}). Use its pooled URL, or lower DATABASE_POOL_SIZE`;
  return undefined;
}

/** The cause and the fix, if the database was reached but the connection could not be set up. */
export function explainSetupError(url: PostgresUrl, error: unknown): UserError | undefined {
  const { code, reason } = describe(error);
  const message = explainTls(url, code, reason) ?? explainRefusal(url, code, reason);
  return message ? new UserError(`${message}.`) : undefined;
}

export function explainConnectionError(url: PostgresUrl, error: unknown): UserError {
  const fix = /^db\.\w+\.supabase\.co$/i.test(url.host)
    ? `Supabase's direct host needs IPv6. Without that, put its pooler's URL in ${url.setting}`
    : `Check ${url.setting}, and that Postgres is running`;
  return (
    explainSetupError(url, error) ?? new UserError(`Cannot reach the database: ${describe(error).reason}. ${fix}.`)
  );
}
