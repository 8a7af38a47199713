import { UNSENT_SLOT } from '../records/entry';
import { Log } from '../records/log';
import { allVersions, Version } from '../records/version';
import { Catalog } from './catalog';
import { Workspace } from './workspace';

export type DraftCondition =
  /** The task's state in this tab, or what it will be at first use. */
  | 'current'
  /** Found at the start, and waiting for a decision. */
  | 'waiting'
  /** Waiting, because restoring it has crashed the application twice in a row. */
  | 'crashed'
  /** A version besides the current one, from a race between tabs or devices, or a slow first read. */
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
}

export interface Listed {
  readonly draft: Draft;
  readonly log: Log;
  readonly version?: Version;
}

const RESTORABLE = ['current', 'waiting', 'crashed', 'other-version', 'other-tab', 'slot'];

/** Every draft of the current user, newest first. A task that was never edited is no draft. */
export function listDrafts(workspace: Workspace): Listed[] {
  const { catalog } = workspace;
  const keys = catalog.loaded ? catalog.shelf.keys() : [];
  return keys.flatMap((key) => listTask(workspace, key)).sort((a, b) => b.log.at - a.log.at);
}

function listTask(workspace: Workspace, key: string): Listed[] {
  const { catalog } = workspace;
  const versions = catalog.versions(key);
  const readable = versions
    .filter(({ touched, header }) => touched || header.slot !== undefined)
    .map((version) => listed(version.log, conditionOf(workspace, version), version));
  const faulty = [...catalog.faulty(key), ...orphanTails(catalog, key)]
    .filter((log) => !readable.some((each) => each.log === log))
    .map((log) => listed(log, log.error?.fault ?? 'damaged'));
  return [...readable, ...faulty];
}

/** Edits whose record is gone cannot be restored, but their text can still be read. */
function orphanTails({ shelf }: Catalog, key: string): Log[] {
  if (shelf.readErrors.size) return [];
  const placed = new Set(allVersions(shelf, key).map(({ log }) => log));
  const isOrphan = (log: Log) => !log.error && !placed.has(log);
  return shelf
    .logs(key, 'tail')
    .filter((log) => isOrphan(log) && !shelf.hasEnded(log.name.run, log.tick));
}

function conditionOf({ catalog, tasks }: Workspace, version: Version): DraftCondition {
  const { key } = version.log.name;
  const refusal = catalog.refusalOf(version);
  if (refusal) return refusal;
  const { slot } = version.header;
  if (slot !== undefined) return slot === UNSENT_SLOT ? 'other-version' : 'slot';
  if (!catalog.isOurs(version)) return 'other-tab';
  if (!catalog.isApproved(version)) {
    return catalog.policy.isSuspect?.(version.run) ? 'crashed' : 'waiting';
  }
  const journal = tasks.get(key)?.journal;
  if (!journal?.backlog.tick) {
    return catalog.current(key)?.log === version.log ? 'current' : 'other-version';
  }
  return journal.isInLineWith(version) ? 'current' : 'other-version';
}

function listed(log: Log, condition: DraftCondition, version?: Version): Listed {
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
  };
  return { draft, log, version };
}
