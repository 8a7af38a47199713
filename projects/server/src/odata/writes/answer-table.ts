import { Database } from '../../database/database';
import { ensureTable } from '../../database/ensure-table';

const TABLE = 'holdfast_repeatable_requests';

const prepared = new WeakMap<Database, Promise<void>>();

export interface Entry {
  readonly id: string;
  /** A hash of who sent the request, and of what it says. */
  readonly fingerprint: string;
  /** In milliseconds since 1970. */
  readonly expires: number;
}

/** Makes the table if it is missing, and deletes what has expired. Call it outside a transaction. */
export async function prepareAnswers(database: Database): Promise<void> {
  const ready = prepared.get(database) ?? createTable(database);
  prepared.set(database, ready);
  try {
    await ready;
    await database.deleteFrom(TABLE).where('expires', '<', Date.now()).execute();
  } catch (error) {
    prepared.delete(database);
    throw error;
  }
}

function createTable(database: Database): Promise<void> {
  return ensureTable(database, TABLE, async (schema) => {
    await schema
      .createTable(TABLE)
      .addColumn('id', 'text', (column) => column.primaryKey())
      .addColumn('fingerprint', 'text', (column) => column.notNull())
      .addColumn('expires', 'bigint', (column) => column.notNull())
      .addColumn('answer', 'text')
      .execute();
    await schema.createIndex(`${TABLE}_expires`).on(TABLE).column('expires').execute();
  });
}

/**
 * Takes the id for this transaction, or gives what an earlier one stored under it. While another
 * transaction has the id, the database makes this one wait.
 */
export async function claim(
  transaction: Database,
  entry: Entry,
): Promise<{ fingerprint: string; answer: string } | undefined> {
  const taken = await transaction
    .insertInto(TABLE)
    .values(entry)
    .onConflict((conflict) => conflict.column('id').doNothing())
    .returning('id')
    .executeTakeFirst();
  if (taken) return undefined;
  return transaction
    .selectFrom(TABLE)
    .select(['fingerprint', 'answer'])
    .where('id', '=', entry.id)
    .executeTakeFirstOrThrow();
}

export async function storeAnswer(
  transaction: Database,
  id: string,
  answer: string,
): Promise<void> {
  await transaction.updateTable(TABLE).set({ answer }).where('id', '=', id).execute();
}
