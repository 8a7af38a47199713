import { sql } from 'kysely';
import { Database } from '../../database/database';
import { ServiceRequest } from '../request';
import { explainRefusal } from './refusals';

/** A `pg` pool has ten connections. If writes held all, hooks that need one could never finish. */
const MAX_TRANSACTIONS = 8;

const turnstiles = new WeakMap<Database, { open: number; waiting: (() => void)[] }>();

class Undo<Result> {
  constructor(readonly result: Result) {}
}

/**
 * Runs `work` in a transaction, or in a savepoint of the one that the request is part of. It is
 * undone if it throws, or if `keep` refuses its result.
 */
export async function atomically<Result>(
  request: ServiceRequest,
  work: (request: ServiceRequest) => Promise<Result>,
  keep: (result: Result) => boolean = () => true,
): Promise<Result> {
  const attempt = async (executor: Database) => {
    const result = await work({ ...request, executor });
    if (!keep(result)) throw new Undo(result);
    return result;
  };
  const { executor } = request;
  try {
    return await (executor.isTransaction
      ? inSavepoint(executor, attempt)
      : inTurn(executor, () => executor.transaction().execute(attempt)));
  } catch (error) {
    if (error instanceof Undo) return error.result as Result;
    throw explainRefusal(error);
  }
}

async function inSavepoint<Result>(
  transaction: Database,
  work: (transaction: Database) => Promise<Result>,
): Promise<Result> {
  await sql`savepoint holdfast`.execute(transaction);
  try {
    return await work(transaction);
  } catch (error) {
    await sql`rollback to savepoint holdfast`.execute(transaction);
    throw error;
  } finally {
    await sql`release savepoint holdfast`.execute(transaction);
  }
}

async function inTurn<Result>(database: Database, work: () => Promise<Result>): Promise<Result> {
  const turnstile = turnstiles.get(database) ?? { open: 0, waiting: [] };
  turnstiles.set(database, turnstile);
  if (turnstile.open < MAX_TRANSACTIONS) turnstile.open++;
  else await new Promise<void>((resolve) => turnstile.waiting.push(resolve));
  try {
    return await work();
  } finally {
    const next = turnstile.waiting.shift();
    if (next) next();
    else turnstile.open--;
  }
}
