import { setImmediate } from 'node:timers/promises';
import { Database, dialectOf } from '../database/database';
import { Account } from './account';

const GROUP_SIZE = 100;

interface Job {
  readonly owner: string;
  work(account: Account): Promise<unknown>;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/**
 * Runs work on accounts. SQLite stops the process for each flush to disk, so there the requests that
 * have arrived meanwhile share one commit. PostgreSQL groups its flushes by itself.
 */
export class Transactions {
  private readonly isGrouped: boolean;
  private readonly waiting: Job[] = [];
  private isDraining = false;

  constructor(private readonly database: Database) {
    this.isGrouped = dialectOf(database) === 'sqlite';
  }

  /** Resolves once the work is committed. It may run twice, with the first time undone. */
  run<Result>(owner: string, work: (account: Account) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      const job: Job = { owner, work, resolve, reject };
      if (!this.isGrouped) return void this.commit([job]);
      this.waiting.push(job);
      if (!this.isDraining) void this.drain();
    });
  }

  private async drain(): Promise<void> {
    this.isDraining = true;
    while (this.waiting.length) {
      await setImmediate();
      await this.commit(this.waiting.splice(0, GROUP_SIZE));
    }
    this.isDraining = false;
  }

  private async commit(jobs: readonly Job[]): Promise<void> {
    let hasBegun = false;
    try {
      const results = await this.database.transaction().execute(async (transaction) => {
        hasBegun = true;
        const done: unknown[] = [];
        for (const job of jobs) done.push(await job.work(new Account(transaction, job.owner)));
        return done;
      });
      jobs.forEach((job, index) => job.resolve(results[index]));
    } catch (error) {
      // One by one, so that only the request at fault fails. A busy database would stop each in turn.
      if (hasBegun && jobs.length > 1) for (const job of jobs) await this.commit([job]);
      else jobs.forEach((job) => job.reject(error));
    }
  }
}
