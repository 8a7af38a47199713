import { TrackedState } from 'ngx-holdfast/tracking';
import { Clock, covers } from '../records/clock';
import { fileLogs } from '../records/files';
import { Log } from '../records/log';
import { allVersions, Version } from '../records/version';
import { Catalog } from './catalog';
import { Journal } from './journal';
import { Stored } from './open-state';
import { Task } from './task';

/** How long to wait for another tab to store a file that its edits already name. */
export const FILE_WAIT_MS = 60_000;

/**
 * Brings a task in line with what the stores hold. Work that only this tab has is never replaced.
 *
 * @returns A record whose snapshot has to be read again, after which to call this once more.
 */
export function catchUp(task: Task, catalog: Catalog): Log | undefined {
  if (task.journal && catalog.shelf.hasEnded(task.journal.run, task.journal.backlog.tick)) {
    leaveEndedRun(task, task.journal, catalog);
  }
  const { journal } = task;
  // The write under way is refused if it is stale, and then this runs again.
  if (journal?.backlog.tick && journal.isBusy) return undefined;
  // A draft is decoded on first use.
  if (!task.tracked && !task.listeners.size) return undefined;

  const next = journal?.backlog.tick ? successorOf(journal, catalog) : catalog.current(task.key);
  if (next && next.log === journal?.log) {
    if (!replayNewEntries(task, journal, next, catalog)) return open(task, next, catalog);
  } else if (next && (next.touched || !journal?.log)) {
    if (filesHaveArrived(task, next, catalog)) return open(task, next, catalog);
  }
  if (!journal) return undefined;
  restoreWhatIsGone(task, journal, catalog);
  return settleRace(task, journal, catalog);
}

/** The task starts anew. What it held is stored first, unless it has ended for good. */
function leaveEndedRun(task: Task, journal: Journal, { shelf }: Catalog): void {
  task.tracked?.graph.checkpoint();
  const { tick, work } = journal.backlog;
  const fate = shelf.ends.fateOf(journal.run, { tick, work, dirty: task.isDirty });
  if (fate === 'live') return;
  if (fate === 'gone') {
    journal.stop();
  } else {
    // Whoever ended the run may be removing the record and the files that these edits build on.
    journal.backlog.interrupt();
    if (fate !== 'discarded') void journal.writer.writeFiles();
    task.closeJournal(fate === 'discarded');
  }
  task.races++;
  task.reset();
}

function successorOf({ key, run, backlog }: Journal, catalog: Catalog): Version | undefined {
  return catalog.usable(key).find((each) => each.run === run && covers(each.clock, backlog.clock));
}

function open(task: Task, version: Version, catalog: Catalog): Log | undefined {
  if (version.origin.released) return version.origin;
  const opened = task.open(version, version.run === task.journal?.run);
  return opened ? undefined : catchUp(task, catalog);
}

/** False when the edits do not fit the state, which then has to be opened afresh. */
function replayNewEntries(task: Task, journal: Journal, version: Version, catalog: Catalog) {
  const { log } = version;
  const entries = log.entries.slice(journal.writer.cursor).filter(({ stamp }) => !stamp.sealed);
  if (!entries.length || !filesHaveArrived(task, version, catalog)) return true;
  if (!journal.backlog.isContinuous) return false;
  journal.writer.cursor += entries.length;
  journal.backlog.follow(log);
  try {
    task.replay(entries.flatMap(({ lines }) => lines));
    return true;
  } catch {
    return false;
  }
}

function filesHaveArrived(task: Task, { log, run, files }: Version, catalog: Catalog): boolean {
  if (run !== task.journal?.run || catalog.environment.now() - log.at > FILE_WAIT_MS) return true;
  const isHere = (id: string) =>
    task.tracked?.files.missing.has(id) || fileLogs(catalog.shelf, task.key, run, id).length;
  return files.every(isHere);
}

/** Writes the state again if its record has vanished, as when the browser clears site data. */
function restoreWhatIsGone(task: Task, journal: Journal, catalog: Catalog): void {
  const { shelf } = catalog;
  const { key, run, log, backlog } = journal;
  if (journal.isBusy) return;
  // Other tabs remove what has expired, as often as it is written again.
  const isFresh = backlog.at + (task.settings.expiresAfter ?? Infinity) >= shelf.environment.now();
  if (log && !shelf.has(log)) {
    const versions = allVersions(shelf, key);
    if (versions.some((each) => each.run === run && covers(each.clock, backlog.clock))) return;
    journal.detach();
    shelf.putKeysBack();
    if (backlog.tick && isFresh) journal.requestSnapshot();
  }
  if (!backlog.tick && isFresh && !journal.log && catalog.isVacant(key)) journal.requestSnapshot();
  if (journal.log && task.tracked) {
    void journal.attachments.store(task.tracked.files.inUse, task.settings.store);
  }
}

/**
 * A race is no conflict when one tab changed only its view, or both made the same change. The
 * version with the work then goes on, under a clock that covers both.
 */
function settleRace(task: Task, journal: Journal, catalog: Catalog): Log | undefined {
  const { clock, workClock, tick } = journal.backlog;
  const { raced } = journal.writer;
  const versions = catalog.usable(task.key).filter(({ run }) => run === journal.run);
  const rival = versions.find(({ log }) => log !== journal.log);
  const hasAllWork = !!rival && covers(rival.clock, workClock);
  // Two tabs also part with no refused write: when one adds to a record that the other has left.
  if (!raced && !(tick && hasAllWork)) return undefined;
  if (rival?.origin.released) return rival.origin;
  journal.writer.raced = false;
  if (!rival || !filesHaveArrived(task, rival, catalog)) return undefined;
  // Of two that differ only in their view, just the older gives way, or they would swap for ever.
  if (!raced && rival !== versions[0] && holdsSameWork(task, rival, catalog)) return undefined;
  const givesWay = hasAllWork || holdsSameWork(task, rival, catalog);
  if (givesWay ? task.open(rival, true) : addsOnlyView(task, rival, catalog, clock)) {
    task.journal?.backlog.absorb(givesWay ? clock : rival.clock);
    task.journal?.record(undefined, true);
  } else {
    task.races++;
  }
  return undefined;
}

function holdsSameWork(task: Task, rival: Version, catalog: Catalog): boolean {
  const theirs = peek(task, catalog.stored(rival));
  return !!theirs && theirs.fingerprint() === task.tracked?.fingerprint();
}

/** Whether the changes of `rival` that `seen` lacks leave its work as it was. */
function addsOnlyView(task: Task, rival: Version, catalog: Catalog, seen: Clock): boolean {
  const [stored, lines] = [catalog.stored(rival), rival.linesWithin(seen)];
  if (!stored || !lines) return false;
  const [before, now] = [{ ...stored, lines }, stored]
    .map((each) => peek(task, each))
    .map((state) => state && state.fingerprint() + JSON.stringify(state.notes));
  return !!now && now === before;
}

/** Decodes a version without making it the task's state. Nothing unless all of it can be read. */
function peek(task: Task, stored: Stored | undefined): TrackedState | undefined {
  try {
    const opened = stored && task.opener().open(stored, 'unstored');
    return opened?.torn ? undefined : opened?.tracked;
  } catch {
    return undefined;
  }
}
