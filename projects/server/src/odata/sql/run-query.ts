import { Database } from '../../database/database';
import { badQuery } from '../errors';
import { Sql } from './operand';

export type StoredRow = Record<string, unknown>;

/** PostgreSQL's codes for a number out of range, and for text that is no uuid or no enum value. */
const UNFIT_VALUE: readonly unknown[] = ['22003', '22P02'];

export async function runQuery(executor: Database, query: Sql): Promise<StoredRow[]> {
  try {
    return (await query.execute(executor)).rows as StoredRow[];
  } catch (error) {
    if (!UNFIT_VALUE.includes((error as { code?: unknown }).code)) throw error;
    throw badQuery('A value in the query does not fit the type that the database has for it.');
  }
}
