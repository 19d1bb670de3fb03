import { shortHash } from '../util/hash';
import { log } from '../util/log';

/** Ends a query that Postgres takes longer to plan than to run. It must not be used inside a transaction. */
export const PREPARE_MARK = '/* prepare */';

/** What Postgres or a pooler answers when a connection has lost, or already has, a statement of that name. */
const NOT_KEPT = /^(26000|42P05|08P01|0A000)$/;

/** Names the marked queries, so that each connection plans them once, until a pooler turns out not to allow it. */
export class PreparedStatements {
  readonly #names = new Map<string, string>();
  #isOn: boolean;

  constructor(isOn: boolean) {
    this.#isOn = isOn;
  }

  /** A name stands for one text, so a pooler that mixes up connections can never run another query in its place. */
  nameOf(sql: string): string | undefined {
    if (!this.#isOn || !sql.endsWith(PREPARE_MARK)) return undefined;
    const name = this.#names.get(sql) ?? `carrel_${shortHash(sql)}`;
    this.#names.set(sql, name);
    return name;
  }

  async run<Result>(sql: string, query: () => Promise<Result>): Promise<Result> {
    if (!this.nameOf(sql)) return query();
    try {
      return await query();
    } catch (error) {
      if (!NOT_KEPT.test((error as { cause?: { originalCode?: string } }).cause?.originalCode ?? '')) throw error;
      if (this.#isOn) log('info', 'database.not-prepared', { reason: 'The pooler does not keep prepared statements' });
      this.#isOn = false;
      return query();
    }
  }
}
