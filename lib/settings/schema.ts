import * as z from 'zod';
import { parseDomain, parseEmail, parseMailbox } from '../util/email';

function listOf(parse: (item: string) => string | undefined, example: string) {
  return z
    .string()
    .default('')
    .transform((text, context) =>
      text
        .split(/[\s,;]+/)
        .filter(Boolean)
        .map((item) => {
          const parsed = parse(item);
          if (!parsed) context.addIssue(`has "${item}". Write a list such as ${example}`);
          return parsed ?? '';
        }),
    );
}

function httpUrl(example: string) {
  return z.url({ protocol: /^https?$/, error: `is not a URL. Write one such as ${example}` }).optional();
}

function wholeNumber(max: number, fallback: number, min = 1) {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.coerce.number({ error }).int({ error }).min(min, { error }).max(max, { error }).default(fallback);
}

const text = z.string().optional();
const emailList = listOf(parseEmail, 'ana@example.com,ben@example.com');
const postgresUrl = z
  .string()
  .regex(/^postgres(ql)?:\/\//, 'is not a Postgres URL. Write one such as postgresql://user:password@host/carrel')
  .optional();

export const environmentSchema = z.object({
  DATABASE_URL: postgresUrl,
  DATABASE_URL_UNPOOLED: postgresUrl,
  POSTGRES_URL: text,
  POSTGRES_URL_NON_POOLING: text,
  DATABASE_CA_CERT: text,
  DATABASE_POOL_SIZE: wholeNumber(200, 10),
  AUDIT_LOG_DAYS: wholeNumber(36_500, 1).unwrap().optional(),
  AUTH_SECRET: z.string().min(32, 'is shorter than 32 characters. Make one with: openssl rand -base64 32').optional(),
  AUTH_URL: httpUrl('https://docs.example.com'),
  SESSION_DAYS: wholeNumber(30, 30),
  RESEND_API_KEY: text,
  RESEND_BASE_URL: httpUrl('https://api.resend.com'),
  SMTP_URL: z
    .url({
      protocol: /^smtps?$/,
      hostname: /./,
      error: 'is not an SMTP URL. Write one such as smtp://user:password@mail.example.com:587',
    })
    .optional(),
  SMTP_CA_CERT: text,
  EMAIL_FROM: z
    .string()
    .refine((from) => parseMailbox(from) && !/[\r\n]/.test(from), 'is not a sender. Write Docs <docs@example.com>')
    .optional(),
  ADMIN_EMAILS: emailList,
  ALLOWED_EMAILS: emailList,
  ALLOWED_DOMAINS: listOf(parseDomain, 'example.com,example.org'),
  TRUSTED_PROXY_HEADER: z
    .string()
    .regex(/^[\w-]+$/, 'is not the name of a header. Write one such as x-real-ip')
    .optional(),
  OIDC_ISSUER: httpUrl('https://accounts.google.com'),
  OIDC_CLIENT_ID: text,
  OIDC_CLIENT_SECRET: text,
  OIDC_NAME: z.string().default('single sign-on'),
  OIDC_SCOPES: z.string().default('openid email profile'),
  OIDC_GROUPS_CLAIM: z.string().default('groups'),
  OIDC_TRUST_EMAILS: z.union(
    [z.stringbool(), listOf(parseDomain, 'example.com')],
    'must be true, false or a list of domains such as example.com,example.org',
  ),
  OIDC_SESSION_HOURS: wholeNumber(720, 12),
  SCIM_TOKEN: z.string().min(32, 'is shorter than 32 characters. Make one with: openssl rand -hex 32').optional(),
  JWT_JWKS_URL: httpUrl('https://id.example.com/.well-known/jwks.json'),
  JWT_PUBLIC_KEY: text,
  JWT_ISSUER: text,
  JWT_AUDIENCE: text,
  JWT_ROLES_CLAIM: z.string().default('roles'),
  PAGE_CACHE_MB: wholeNumber(16_000, 100, 0),
  VERCEL: text,
  VERCEL_ENV: text,
  CARREL_LOOPBACK: text,
});

export type Environment = z.infer<typeof environmentSchema>;
