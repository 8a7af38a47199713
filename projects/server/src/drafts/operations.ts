import { sql } from 'kysely';
import { Account, DAY_MS } from './account';
import { append } from './append';
import { Fields } from './fields';
import { DraftLimits } from './options';

/** A read stops after the write that takes it past either of these. */
const PAGE_BYTES = 2 ** 20;
const PAGE_WRITES = 1000;

/** Checks a request, and returns the work to do for it. That gives the answer, or a refusal. */
type Operation = (fields: Fields, limits: DraftLimits) => (account: Account) => Promise<object>;

const list: Operation = (fields) => {
  const [prefix, runs] = [fields.prefix(), fields.runs()];
  return async (account) => {
    await account.removeExpired();
    const records = await account.query(sql`
      select id, length, revision from holdfast_draft_records
      where owner = ${account.owner} and substr(id, 1, ${prefix.length}) = ${prefix}`);
    const ended = await account.query(sql<{ run: string }>`
      select run from holdfast_draft_runs
      where owner = ${account.owner} and ended = 1 and run in (${sql.join([null, ...runs])})`);
    return { records, ended: ended.map(({ run }) => run) };
  };
};

const read: Operation = (fields) => {
  const [id, from] = [fields.id(), fields.index('from')];
  return async (account) => {
    await account.removeExpired();
    const unread = sql`holdfast_draft_writes where owner = ${account.owner} and id = ${id} and length > ${from}`;
    const writes = await account.query(sql<{ length: number; entries: string }>`
      select length, entries from ${unread} and length <= (
        select max(length) from (
          select length, sum(bytes) over (order by length) - bytes as preceding_bytes
          from ${unread} order by length limit ${PAGE_WRITES}
        ) as sizes where preceding_bytes < ${PAGE_BYTES}
      ) order by length`);
    const entries = writes.flatMap((write) =>
      (JSON.parse(write.entries) as string[]).slice(from - write.length),
    );
    return { entries };
  };
};

const write: Operation = (fields, limits) => {
  const checked = {
    id: fields.id(),
    from: fields.index('from'),
    entries: fields.entries(),
    revision: fields.revision(),
    expiresIn: fields.expiresIn(),
  };
  return (account) => append(account, checked, limits);
};

const remove: Operation = (fields) => {
  const [id, length] = [fields.id(), fields.index('length')];
  return async (account) => {
    const { owner } = account;
    const record = sql`holdfast_draft_records where owner = ${owner} and id = ${id}`;
    const [found] = await account.query(
      sql<{ length: number; run: string }>`select length, run from ${record}`,
    );
    if (!found) return { outcome: 'removed' };
    if (found.length !== length) return { outcome: 'stale' };
    await account.query(sql`delete from ${record}`);
    // An empty run counts towards no limit, so it must not stay.
    const ofRun = sql`where owner = ${owner} and run = ${found.run}`;
    await account.query(sql`
      delete from holdfast_draft_runs ${ofRun}
      and not exists (select 1 from holdfast_draft_records ${ofRun})`);
    return { outcome: 'removed' };
  };
};

/** Whether a run has entries that the client, which wants to end it, does not know of. */
async function holdsMore(account: Account, run: string, known: Map<string, number>) {
  await account.removeExpired();
  const records = await account.query(sql<{ id: string; length: number }>`
    select id, length from holdfast_draft_records where owner = ${account.owner} and run = ${run}`);
  return records.some(({ id, length }) => known.get(id) !== length);
}

const end: Operation = (fields, limits) => {
  const run = fields.run();
  const known = fields.records();
  return async (account) => {
    const { owner, now } = account;
    if (known && (await holdsMore(account, run, known))) return { outcome: 'stale' };
    const runs = sql`holdfast_draft_runs where owner = ${owner}`;
    await account.query(sql`delete from ${runs} and run = ${run}`);
    await account.query(sql`
      delete from ${runs} and run in (
        select run from ${runs} and ended = 1
        order by expires desc limit ${Number.MAX_SAFE_INTEGER} offset ${limits.finishedTasks - 1})`);
    const expires = now + limits.finishedDays * DAY_MS;
    await account.query(
      sql`insert into holdfast_draft_runs values (${owner}, ${run}, 1, ${expires})`,
    );
    return { outcome: 'ended' };
  };
};

export const OPERATIONS = new Map(Object.entries({ list, read, append: write, remove, end }));
