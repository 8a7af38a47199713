import { RawBuilder, sql } from 'kysely';
import { Database } from '../database/database';
import { asFrequent } from '../database/sqlite-driver';

export const DAY_MS = 24 * 60 * 60 * 1000;
export const MINUTE_MS = 60_000;
const FIXED_PARAMETERS = 10;

/** One user's drafts, during a transaction that no other request of that user overlaps. */
export class Account {
  readonly now = Date.now();

  constructor(
    private readonly transaction: Database,
    readonly owner: string,
  ) {}

  async query<Row>(statement: RawBuilder<Row>): Promise<Row[]> {
    const query = statement.compile(this.transaction);
    // Only a statement with a list in it has more, and that has another text for each length.
    if (query.parameters.length <= FIXED_PARAMETERS) asFrequent(query);
    return (await this.transaction.executeQuery(query)).rows;
  }

  /**
   * Locks the user's row, which is what keeps limits exact with several processes. Resolves to the
   * number of requests in this minute.
   */
  async lock(requests: number): Promise<number> {
    const minute = Math.floor(this.now / MINUTE_MS);
    // A process whose clock is behind counts towards the later minute, and does not start it anew.
    const [row] = await this.query(sql<{ requests: number }>`
      insert into holdfast_draft_users as known values (${this.owner}, ${minute}, ${requests})
      on conflict (owner) do update set
        requests = excluded.requests + case when known.minute < excluded.minute then 0 else known.requests end,
        minute = case when known.minute < excluded.minute then excluded.minute else known.minute end
      returning requests`);
    return row.requests;
  }

  async removeExpired(): Promise<void> {
    await this.query(
      sql`delete from holdfast_draft_runs where owner = ${this.owner} and expires <= ${this.now}`,
    );
  }
}
