import { publicKeyFrom } from '../auth/public-key';
import { UserError } from '../user-error';
import { type Environment, environmentSchema } from './schema';

type Name = keyof Environment;

const NAMES = Object.keys(environmentSchema.shape);

const NEEDS: [Name, Name[]][] = [
  ['RESEND_API_KEY', ['EMAIL_FROM']],
  ['OIDC_ISSUER', ['OIDC_CLIENT_ID', 'OIDC_CLIENT_SECRET']],
  ['OIDC_CLIENT_ID', ['OIDC_ISSUER']],
  ['JWT_JWKS_URL', ['JWT_ISSUER', 'JWT_AUDIENCE']],
  ['JWT_PUBLIC_KEY', ['JWT_ISSUER', 'JWT_AUDIENCE']],
];

function problemsBetween(given: Record<string, string | undefined>): string[] {
  const problems = NEEDS.filter(([name]) => given[name]).flatMap(([name, needs]) =>
    needs.filter((need) => !given[need]).map((need) => `${need} is missing. Set it, or unset ${name}`),
  );
  if (given.JWT_JWKS_URL && given.JWT_PUBLIC_KEY)
    problems.push('JWT_JWKS_URL and JWT_PUBLIC_KEY are both set. Keep one');
  if (given.JWT_PUBLIC_KEY && !publicKeyFrom(given.JWT_PUBLIC_KEY)) {
    problems.push('JWT_PUBLIC_KEY is not a public key. Give it in PEM form, from "-----BEGIN PUBLIC KEY-----" on');
  }
  return problems;
}

export function settingsError(heading: string, problems: string[]): UserError {
  return new UserError([heading, ...problems.map((problem) => `  ${problem}`)].join('\n'));
}

/** Names every bad setting at once. An empty variable counts as unset. */
export function parseEnvironment(variables: Record<string, string | undefined>): Environment {
  const given = Object.fromEntries(NAMES.map((name) => [name, variables[name]?.trim() || undefined]));
  const { data, error } = environmentSchema.safeParse(given);
  const problems = [
    ...(error?.issues ?? []).map(({ path, message }) => `${String(path[0])} ${message}`),
    ...problemsBetween(given),
  ];
  if (!data || problems.length > 0) throw settingsError('Some settings need mending:', problems);
  return data;
}

let parsed: { from: string; environment: Environment } | undefined;

export function environment(): Environment {
  const from = NAMES.map((name) => process.env[name]).join('\0');
  if (parsed?.from !== from) parsed = { from, environment: parseEnvironment(process.env) };
  return parsed.environment;
}
