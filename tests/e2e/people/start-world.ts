import { join } from 'node:path';
import type { OperationResult } from '../../../lib/admin/operation-result';
import type { OperationName } from '../../../lib/admin/operations';
import { freePort } from '../../support/free-port';
import { startJwtIssuer } from '../../support/jwt-issuer';
import { startMailServer } from '../../support/mail-server';
import { oidcEnv, startOidcProvider } from '../../support/oidc-provider';
import { freshDatabase, query } from '../../support/postgres';
import { SCIM_TOKEN } from '../../support/scim-client';
import { startServer } from '../../support/server';
import { postAdminOperation, signInByMail } from '../../support/sessions';

const ADMIN = 'admin@example.com';

/** A production server on real Postgres with every way of signing in, and an admin who is signed in. */
export async function startWorld(site: string, postgresUrl: string, basePath = '') {
  const [database, mail, issuer] = await Promise.all([freshDatabase(postgresUrl), startMailServer(), startJwtIssuer()]);
  const [port, providerPort] = [await freePort(), await freePort()];
  const url = `http://localhost:${port}${basePath}`;
  const provider = await startOidcProvider(providerPort, [`${url}/api/auth/callback/sso`]);
  const env = {
    ...mail.env,
    ...issuer.env,
    ...oidcEnv(providerPort),
    DATABASE_URL: database,
    SCIM_TOKEN,
    ALLOWED_DOMAINS: 'example.com',
  };
  let server = await startServer({ site, env, port });

  const signIn = (email: string): Promise<string> => signInByMail(url, mail, email);
  await query(database, `INSERT INTO "Person" (id, email, standing) VALUES (gen_random_uuid(), $1, 'admin')`, [ADMIN]);
  const adminCookie = await signIn(ADMIN);

  return {
    carrel: server.carrel,
    output: () => server.output(),
    store: join(server.env.CARREL_HOME ?? '', 'store'),
    async rebuild() {
      await server.stop();
      server = await startServer({ site, env: server.env, port });
    },
    ...{ url, site, mail, issuer, provider, adminCookie, signIn },
    sql: <Row extends object>(sql: string) => query<Row>(database, sql),
    asAdmin: (name: OperationName, input: object): Promise<OperationResult> =>
      postAdminOperation(url, adminCookie, name, input),
    async stop() {
      await server.stop();
      await Promise.all([mail, issuer, provider].map((part) => part.stop()));
    },
  };
}

export type World = Awaited<ReturnType<typeof startWorld>>;
