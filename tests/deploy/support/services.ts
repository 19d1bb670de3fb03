import { afterAll, beforeAll, inject } from 'vitest';
import { type MailServer, startMailServer } from '../../support/mail-server';
import { freshDatabase } from '../../support/postgres';

export const ADMIN = 'admin@example.com';

export interface Services {
  mail: MailServer;
  /** The settings of a deployed site at a URL, with an empty database on real Postgres. */
  settings(origin: string): Promise<Record<string, string> & { DATABASE_URL: string }>;
}

export function withServices(): Services {
  const services = {
    settings: async (origin: string) => ({
      ...services.mail.env,
      DATABASE_URL: await freshDatabase(inject('postgresUrl')),
      AUTH_SECRET: 'a-secret-that-is-long-enough-for-a-test',
      AUTH_URL: origin,
      ADMIN_EMAILS: ADMIN,
      ALLOWED_DOMAINS: 'example.com',
    }),
  } as Services;
  beforeAll(async () => {
    services.mail = await startMailServer();
  });
  afterAll(() => services.mail.stop());
  return services;
}
