import { parsePublicKey } from '../util/public-key';
import { UserError } from '../util/user-error';
import { type Environment, environmentSchema } from './schema';

type Name = keyof Environment;
type Variables = Record<string, string | undefined>;

const NAMES = Object.keys(environmentSchema.shape);

const REQUIRED_WITH: [Name, Name[]][] = [
  ['RESEND_API_KEY', ['EMAIL_FROM']],
  ['SMTP_URL', ['EMAIL_FROM']],
  ['DATABASE_URL_UNPOOLED', ['DATABASE_URL']],
  ['OIDC_ISSUER', ['OIDC_CLIENT_ID', 'OIDC_CLIENT_SECRET']],
  ['OIDC_CLIENT_ID', ['OIDC_ISSUER']],
  ['JWT_JWKS_URL', ['JWT_ISSUER', 'JWT_AUDIENCE']],
  ['JWT_PUBLIC_KEY', ['JWT_ISSUER', 'JWT_AUDIENCE']],
];

function crossSettingProblems(given: Variables): string[] {
  const problems = REQUIRED_WITH.filter(([name]) => given[name]).flatMap(([name, needs]) =>
    needs.filter((need) => !given[need]).map((need) => `${need} is missing. Set it, or unset ${name}`),
  );
  if (given.RESEND_API_KEY && given.SMTP_URL) problems.push('RESEND_API_KEY and SMTP_URL are both set. Keep one');
  if (given.JWT_JWKS_URL && given.JWT_PUBLIC_KEY)
    problems.push('JWT_JWKS_URL and JWT_PUBLIC_KEY are both set. Keep one');
  if (given.JWT_PUBLIC_KEY && !parsePublicKey(given.JWT_PUBLIC_KEY)) {
    problems.push('JWT_PUBLIC_KEY is not a public key. Give it in PEM form, from "-----BEGIN PUBLIC KEY-----" on');
  }
  return problems;
}

export function settingsError(heading: string, problems: string[]): UserError {
  return new UserError([heading, ...problems.map((problem) => `  ${problem}`)].join('\n'));
}

/** Names every bad setting at once. An empty variable counts as unset. */
export function validateEnvironment(variables: Variables): { settings?: Environment; problems: string[] } {
  const given = Object.fromEntries(NAMES.map((name) => [name, variables[name]?.trim() || undefined]));
  const { data, error } = environmentSchema.safeParse(given);
  const problems = [
    ...(error?.issues ?? []).map(({ path, message }) => `${String(path[0])} ${message}`),
    ...crossSettingProblems(given),
  ];
  return { settings: problems.length === 0 ? data : undefined, problems };
}

export function parseEnvironment(variables: Variables): Environment {
  const { settings, problems } = validateEnvironment(variables);
  if (!settings) throw settingsError('Some settings are not valid:', problems);
  return settings;
}

let parsed: { from: string; environment: Environment } | undefined;

export function environment(): Environment {
  const from = NAMES.map((name) => process.env[name]).join('\0');
  if (parsed?.from !== from) parsed = { from, environment: parseEnvironment(process.env) };
  return parsed.environment;
}
