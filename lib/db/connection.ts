import pg from 'pg';
import { messageOf, UserError } from '../user-error';

async function connect(url: string): Promise<pg.Client> {
  try {
    const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
    // A lost connection also fails the query in hand, which is where it is reported.
    client.on('error', () => {});
    await client.connect();
    return client;
  } catch (error) {
    const reason = messageOf(error) || (error as NodeJS.ErrnoException).code;
    const name = url === process.env.DATABASE_URL_UNPOOLED?.trim() ? 'DATABASE_URL_UNPOOLED' : 'DATABASE_URL';
    throw new UserError(`Cannot reach the database: ${reason}. Check ${name}, and that Postgres is running.`);
  }
}

/** Lends a connection of its own. Closing it undoes a transaction that the work did not commit. */
export async function withConnection<Result>(
  url: string,
  work: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  const client = await connect(url);
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}
