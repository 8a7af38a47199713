import { sql } from 'kysely';
import { ODataError } from 'ngx-holdfast/odata';
import { Account, DAY_MS, MINUTE_MS } from './account';
import { DraftLimits } from './options';

/** A run is kept up to this much longer than it has to be, so that few writes move its expiry. */
const EXPIRY_SLACK_MS = 60 * MINUTE_MS;

export interface Append {
  readonly id: string;
  readonly from: number;
  readonly entries: readonly string[];
  readonly revision: string;
  readonly expiresIn: number;
}

/** PostgreSQL's driver gives large integers as text. */
type Big = number | string | null;

interface Standing {
  readonly ended: number | null;
  readonly expires: Big;
  readonly length: number | null;
  readonly records: Big;
  readonly bytes: Big;
}

async function standingOf(account: Account, run: string, id: string): Promise<Standing> {
  const { owner } = account;
  const [standing] = await account.query(sql<Standing>`
    select ended, expires, length, records, bytes
    from (
      select count(*) as records, sum(bytes) as bytes, max(case when id = ${id} then length end) as length
      from holdfast_draft_records where owner = ${owner}
    ) as stored
    left join holdfast_draft_runs on owner = ${owner} and run = ${run}`);
  return standing;
}

function excessOf(standing: Standing, bytes: number, limits: DraftLimits): string | undefined {
  if (Number(standing.bytes) + bytes > limits.userBytes) return `${limits.userBytes} bytes`;
  const isNew = standing.length === null;
  return isNew && Number(standing.records) >= limits.records
    ? `${limits.records} records`
    : undefined;
}

/** Adds entries to a record, if it has exactly as many as the writer expects. */
export async function append(account: Account, write: Append, limits: DraftLimits) {
  const { owner, now } = account;
  const { id, from, revision } = write;
  const run = id.slice(0, id.lastIndexOf('/'));
  // As JSON, any text fits a column: also NUL, and half a surrogate pair.
  const entries = JSON.stringify(write.entries);
  const bytes = Buffer.byteLength(entries) + id.length;
  const length = from + write.entries.length;

  let standing = await standingOf(account, run, id);
  if (Number(standing.expires ?? Infinity) <= now || excessOf(standing, bytes, limits)) {
    await account.removeExpired();
    standing = await standingOf(account, run, id);
  }
  if (standing.ended) return { outcome: 'ended' };
  if ((standing.length ?? 0) !== from) return { outcome: 'stale' };
  const excess = excessOf(standing, bytes, limits);
  if (excess) return new ODataError(413, 'QuotaExceeded', `A user can store at most ${excess}.`);

  const life = Math.min(write.expiresIn, limits.draftDays * DAY_MS);
  if (Number(standing.expires) < now + life) {
    const expires = now + life + Math.min(Math.floor(life / 100), EXPIRY_SLACK_MS);
    await account.query(sql`
      insert into holdfast_draft_runs values (${owner}, ${run}, 0, ${expires})
      on conflict (owner, run) do update set expires = excluded.expires`);
  }
  await account.query(
    from
      ? sql`update holdfast_draft_records set length = ${length}, revision = ${revision}, bytes = bytes + ${bytes}
          where owner = ${owner} and id = ${id}`
      : sql`insert into holdfast_draft_records values (${owner}, ${id}, ${run}, ${length}, ${revision}, ${bytes})`,
  );
  await account.query(
    sql`insert into holdfast_draft_writes values (${owner}, ${id}, ${length}, ${bytes}, ${entries})`,
  );
  return { outcome: 'stored' };
}
