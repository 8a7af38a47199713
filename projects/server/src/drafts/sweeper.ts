import { sql } from 'kysely';
import { Database } from '../database/database';
import { MINUTE_MS } from './account';
import { Transactions } from './transactions';

const RUNS_AT_ONCE = 10;

/** Deletes the expired drafts of users who do not come back, a few at a time. */
export class Sweeper {
  private due = 0;

  constructor(
    private readonly database: Database,
    private readonly transactions: Transactions,
  ) {}

  async sweep(): Promise<void> {
    const now = Date.now();
    if (now < this.due) return;
    this.due = now + MINUTE_MS;
    const { rows } = await sql<{ owner: string }>`
      select owner from holdfast_draft_runs where expires <= ${now} limit ${RUNS_AT_ONCE}`.execute(
      this.database,
    );
    for (const owner of new Set(rows.map((row) => row.owner))) {
      await this.transactions.run(owner, async (account) => {
        await account.lock(0);
        await account.removeExpired();
      });
    }
    if (rows.length === RUNS_AT_ONCE) this.due = 0;
  }
}
