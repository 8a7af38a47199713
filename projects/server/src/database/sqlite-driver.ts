import { CompiledQuery, DatabaseConnection, Driver, QueryResult } from 'kysely';
import { AsyncLocalStorage } from 'node:async_hooks';
import type { DatabaseSync, SQLInputValue, StatementSync } from 'node:sqlite';

const callers = new AsyncLocalStorage<object>();
const frequent = new WeakSet<CompiledQuery>();
const statements = new WeakMap<DatabaseSync, Map<string, Prepared>>();

interface Prepared {
  readonly statement: StatementSync;
  readonly hasRows: boolean;
}

/** Has SQLite keep the query's statement prepared. Its text must be one of a fixed few. */
export function asFrequent<Query extends CompiledQuery>(query: Query): Query {
  frequent.add(query);
  return query;
}

/**
 * Lets whatever `work` calls join the transaction that it has open. SQLite has one connection, so
 * a hook that reads the database during a write would otherwise wait for that write for ever.
 */
export function asOneCaller<Result>(work: () => Result): Result {
  return callers.run({}, work);
}

/** Lends the one connection to one caller at a time, so that nobody sees another's transaction. */
export class SqliteDriver implements Driver {
  private queue = Promise.resolve();
  private transactionOwner?: object;

  constructor(private readonly database: DatabaseSync) {}

  async init(): Promise<void> {
    // The database is open already.
  }

  async acquireConnection(): Promise<Loan> {
    const caller = callers.getStore();
    if (caller && caller === this.transactionOwner) return new Loan(this.database);
    const turn = this.queue;
    const loan = new Loan(this.database, caller);
    this.queue = new Promise((resolve) => (loan.end = resolve));
    await turn;
    return loan;
  }

  async releaseConnection(loan: Loan): Promise<void> {
    if (!loan.end) return;
    this.transactionOwner = undefined;
    loan.end();
  }

  async beginTransaction(loan: Loan): Promise<void> {
    // A deferred transaction fails at its first write if another process has written meanwhile.
    this.database.exec(loan.end ? 'begin immediate' : 'savepoint joined');
    if (loan.end) this.transactionOwner = loan.caller;
  }

  async commitTransaction(loan: Loan): Promise<void> {
    this.database.exec(loan.end ? 'commit' : 'release joined');
  }

  async rollbackTransaction(loan: Loan): Promise<void> {
    // Some errors, such as a full disk, have rolled it back already.
    if (!this.database.isTransaction) return;
    this.database.exec(loan.end ? 'rollback' : 'rollback to joined; release joined');
  }

  async savepoint(_: Loan, name: string): Promise<void> {
    this.database.exec(`savepoint ${quoted(name)}`);
  }

  async rollbackToSavepoint(_: Loan, name: string): Promise<void> {
    this.database.exec(`rollback to ${quoted(name)}`);
  }

  async releaseSavepoint(_: Loan, name: string): Promise<void> {
    this.database.exec(`release ${quoted(name)}`);
  }

  async destroy(): Promise<void> {
    await this.queue;
    if (this.database.isOpen) this.database.close();
  }
}

class Loan implements DatabaseConnection {
  /** Absent when the loan has joined its caller's transaction. */
  end?: () => void;

  constructor(
    private readonly database: DatabaseSync,
    readonly caller?: object,
  ) {}

  async executeQuery<Row>(query: CompiledQuery): Promise<QueryResult<Row>> {
    const { statement, hasRows } = prepare(this.database, query);
    const values = query.parameters.map(toSqlite);
    if (hasRows) return { rows: statement.all(...values) as Row[] };
    const { changes, lastInsertRowid } = statement.run(...values);
    return { rows: [], numAffectedRows: BigInt(changes), insertId: BigInt(lastInsertRowid) };
  }

  async *streamQuery<Row>({ sql, parameters }: CompiledQuery): AsyncGenerator<QueryResult<Row>> {
    for (const row of this.database.prepare(sql).iterate(...parameters.map(toSqlite)))
      yield { rows: [row as Row] };
  }
}

function prepare(database: DatabaseSync, query: CompiledQuery): Prepared {
  const known = statements.get(database) ?? new Map<string, Prepared>();
  let prepared = known.get(query.sql);
  if (prepared) return prepared;
  const statement = database.prepare(query.sql);
  prepared = { statement, hasRows: statement.columns().length > 0 };
  if (frequent.has(query)) statements.set(database, known.set(query.sql, prepared));
  return prepared;
}

/** Node binds every number as a real, which a text column would store as `5.0`. */
function toSqlite(value: unknown): SQLInputValue {
  if (typeof value === 'boolean' || Number.isSafeInteger(value)) return BigInt(value as number);
  return value as SQLInputValue;
}

function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
