import { PrismaPg } from '@prisma/adapter-pg';
import type pg from 'pg';
import { isOnWorkers } from '../settings/deployment';
import { log } from '../util/log';
import { countDatabaseFailure } from './failures';
import { PreparedStatements } from './prepared-statements';

type Adapter = Awaited<ReturnType<PrismaPg['connect']>>;
type Queryable = Pick<Adapter, 'queryRaw' | 'executeRaw'>;

/**
 * Prisma puts a schema before every name, while migrations, triggers and raw SQL follow the search path. It is given
 * this placeholder, which is taken out again, so that all of them find the same tables.
 */
const SCHEMA_PLACEHOLDER = 'carrel_search_path';

/** Hyperdrive would answer a read from its cache, and so miss a revocation, unless the query calls `now()`. */
function withoutHyperdriveCache(sql: string): string {
  const clock = 'carrel_uncached AS (SELECT now())';
  if (/^\s*SELECT\b/i.test(sql)) return `WITH ${clock} ${sql}`;
  return sql.replace(/^\s*WITH(\s+RECURSIVE)?\b/i, `$& ${clock},`);
}

function rewriteSql(sql: string): string {
  const unqualified = sql.replaceAll(`"${SCHEMA_PLACEHOLDER}".`, '');
  return isOnWorkers() ? withoutHyperdriveCache(unqualified) : unqualified;
}

function countAndRethrow(error: unknown): never {
  countDatabaseFailure();
  throw error;
}

function intercept<Target extends Queryable>(target: Target, prepared: PreparedStatements): Target {
  const [queryRaw, executeRaw] = [target.queryRaw.bind(target), target.executeRaw.bind(target)];
  target.queryRaw = (query) => {
    const sql = rewriteSql(query.sql);
    return prepared.run(sql, () => queryRaw({ ...query, sql })).catch(countAndRethrow);
  };
  target.executeRaw = (query) => executeRaw({ ...query, sql: rewriteSql(query.sql) }).catch(countAndRethrow);
  return target;
}

/** Prisma's adapter for `pg`, with each query rewritten for its host and each failure counted. */
export class DatabaseAdapter extends PrismaPg {
  readonly #prepared: PreparedStatements;

  constructor(pool: pg.Pool, mayPrepare: boolean) {
    const prepared = new PreparedStatements(mayPrepare);
    const warn = (error: Error) => log('warn', 'database.connection-lost', { reason: error.message });
    super(pool, {
      schema: SCHEMA_PLACEHOLDER,
      disposeExternalPool: true,
      onPoolError: warn,
      onConnectionError: warn,
      statementNameGenerator: ({ sql }) => prepared.nameOf(sql) as string,
    });
    this.#prepared = prepared;
  }

  override async connect(): Promise<Adapter> {
    const adapter = intercept(await super.connect(), this.#prepared);
    const startTransaction = adapter.startTransaction.bind(adapter);
    adapter.startTransaction = (level) =>
      startTransaction(level).then((transaction) => intercept(transaction, this.#prepared), countAndRethrow);
    return adapter;
  }
}
