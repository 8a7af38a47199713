import { UNSENT_SLOT } from '../records/entry';
import { hasExpired, hasExpiredForGood, keptSince } from '../records/expiry';
import { Log } from '../records/log';
import { allVersions, endedVersions, latestVersions, Version } from '../records/version';
import { Catalog } from './catalog';
import { Task } from './task';
import { Workspace } from './workspace';

export type DraftCondition =
  /** The task's state in this tab, or what it will be at first use. */
  | 'current'
  /** Found at the start, or expired, and waiting for a decision. */
  | 'waiting'
  /** Waiting, because restoring it has crashed the application twice in a row. */
  | 'crashed'
  /** A version besides the current one: from a race, from a slow first read, or unseen at a finish. */
  | 'other-version'
  /** Private to another tab, which may have been closed. */
  | 'other-tab'
  /** Saved with `save(slot)`. */
  | 'slot'
  /** Written by a newer release of the application or of this package. */
  | 'newer-release'
  | 'migration-failed'
  /** Cannot be read, in whole or from some edit on. */
  | 'damaged'
  /** Encrypted with a key that this tab does not have, or not encrypted although it should be. */
  | 'locked';

/** One stored version of a task. */
export interface Draft {
  readonly id: string;
  /** The key of the task. */
  readonly key: string;
  /** The task's `title`, or else its key. */
  readonly title: string;
  readonly condition: DraftCondition;
  /** Whether it can be restored. Any draft can be downloaded and discarded. */
  readonly restorable: boolean;
  readonly dirty: boolean;
  /** When it was last edited. */
  readonly savedAt: Date;
  /** Where it was last edited. */
  readonly route?: string;
  readonly slot?: string;
  /** In characters, without its files. */
  readonly size: number;
  /** Set when the clock says that it has expired. It stays restorable for a further week. */
  readonly expired?: boolean;
  /** When it was discarded. Only the drafts in `DraftsService.discarded` have it. */
  readonly discardedAt?: Date;
}

export interface Listed {
  readonly draft: Draft;
  /** Absent for a task's state that no store has ever taken. */
  readonly log?: Log;
  readonly version?: Version;
}

export function findDraft(workspace: Workspace, { id }: Draft): Listed | undefined {
  const isWanted = ({ draft }: Listed) => draft.id === id;
  return listDrafts(workspace).find(isWanted) ?? listDiscarded(workspace).find(isWanted);
}

export function findOrThrow(workspace: Workspace, draft: Draft): Listed {
  const found = findDraft(workspace, draft);
  if (found) return found;
  throw new Error(
    `[holdfast] This draft of "${draft.key}" is no longer stored. List the drafts again.`,
  );
}

const RESTORABLE = ['current', 'waiting', 'crashed', 'other-version', 'other-tab', 'slot'];

/** Every draft of the current user, newest first. A task that was never edited is no draft. */
export function listDrafts(workspace: Workspace): Listed[] {
  const stored = storedKeys(workspace).flatMap((key) => listTask(workspace, key));
  const current = stored.filter(({ draft }) => draft.condition === 'current');
  const unstored = [...workspace.tasks.values()]
    .filter(
      ({ key, journal }) => journal?.isRefused && !current.some(({ draft }) => draft.key === key),
    )
    .map(listUnstored);
  return [...stored, ...unstored].sort((a, b) => +b.draft.savedAt - +a.draft.savedAt);
}

/** The drafts that were discarded and can still be restored, the last discarded first. */
export function listDiscarded(workspace: Workspace): Listed[] {
  const { shelf } = workspace.catalog;
  return storedKeys(workspace)
    .flatMap((key) => latestVersions(shelf, key, 'discarded'))
    .flatMap((version) => {
      const at = keptSince(shelf, version);
      return at === undefined ? [] : { version, at };
    })
    .sort((a, b) => b.at - a.at)
    .map(({ version, at }) =>
      listed(version.log, 'other-version', version, { discardedAt: new Date(at) }),
    );
}

function storedKeys({ catalog }: Workspace): string[] {
  return catalog.loaded ? catalog.shelf.keys() : [];
}

function listTask(workspace: Workspace, key: string): Listed[] {
  const { catalog, environment } = workspace;
  const { shelf } = catalog;
  const now = environment.now();
  const readable = [...latestVersions(shelf, key), ...latestVersions(shelf, key, 'unseen')]
    .filter((version) => version.touched || version.log.isSlot)
    .filter((version) => !hasExpiredForGood(version, now))
    .map((version) => {
      const expired = hasExpired(version, now);
      const condition = conditionOf(workspace, version, expired);
      const details = expired && condition !== 'current' ? { expired } : {};
      return listed(version.log, condition, version, details);
    });
  const faulty = [...catalog.faulty(key), ...orphanTails(catalog, key)]
    .filter((log) => !readable.some((each) => each.log === log))
    .map((log) => listed(log, log.error?.fault ?? 'damaged'));
  return [...readable, ...faulty];
}

/** Edits whose record is gone cannot be restored, but their text can still be read, and erased. */
function orphanTails({ shelf }: Catalog, key: string): Log[] {
  const tails = shelf.readErrors.size ? [] : shelf.logs(key, 'tail');
  if (!tails.length) return [];
  const versions = [...allVersions(shelf, key), ...endedVersions(shelf, key)];
  const placed = new Set(versions.map(({ log }) => log));
  const isOrphan = (log: Log) => !log.error && !placed.has(log);
  return tails.filter((log) => isOrphan(log) && !['gone', 'unknown'].includes(shelf.fateOf(log)));
}

function conditionOf(workspace: Workspace, version: Version, expired: boolean): DraftCondition {
  const { catalog, tasks } = workspace;
  const { key } = version.log.name;
  const refusal = catalog.refusalOf(version);
  if (refusal) return refusal;
  const { slot } = version.header;
  if (slot !== undefined) return slot === UNSENT_SLOT ? 'other-version' : 'slot';
  if (!catalog.isOurs(version)) return 'other-tab';
  if (catalog.shelf.hasEnded(version.run)) return 'other-version';
  const journal = tasks.get(key)?.journal;
  if (journal?.backlog.tick && journal.isInLineWith(version)) return 'current';
  if (expired) return 'waiting';
  if (!catalog.isApproved(version)) {
    return catalog.policy.isSuspect?.(version.run) ? 'crashed' : 'waiting';
  }
  const opensNext = !journal?.backlog.tick && catalog.current(key)?.log === version.log;
  return opensNext ? 'current' : 'other-version';
}

function listUnstored({ key, settings, journal, isDirty }: Task): Listed {
  const draft: Draft = {
    id: `unstored:${key}`,
    key,
    title: settings.title ?? key,
    condition: 'current',
    restorable: true,
    dirty: isDirty,
    savedAt: new Date(journal?.backlog.at ?? 0),
    route: journal?.backlog.route,
    size: 0,
  };
  return { draft };
}

function listed(
  log: Log,
  condition: DraftCondition,
  version?: Version,
  details: Partial<Draft> = {},
): Listed {
  const { id, key, type } = log.name;
  const header = type === 'file' ? undefined : log.header;
  const draft: Draft = {
    id: `${log.store}:${id}`,
    key,
    title: header?.title ?? key,
    condition,
    restorable: RESTORABLE.includes(condition),
    dirty: log.dirty,
    savedAt: new Date(log.at),
    route: log.route,
    slot: header?.slot === UNSENT_SLOT ? undefined : header?.slot,
    size: log.size + (version?.below?.log.size ?? 0),
    ...details,
  };
  return { draft, log, version };
}
