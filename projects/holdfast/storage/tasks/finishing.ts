import { Ending, endingOf } from '../records/ending';
import { Log } from '../records/log';
import { Catalog } from './catalog';
import { Task } from './task';

/** Ends a task's run for the person who has its state in front of them. */
export function endingOfOpen(task: Task, isDiscard = false): Ending | undefined {
  const { journal, settings } = task;
  if (!journal) return undefined;
  return { run: journal.run, store: settings.store, seen: journal.backlog.clock, isDiscard };
}

/**
 * What finishing a task ends: the work that the person has in front of them, and nothing else that
 * was typed.
 */
export function endingsOfTask(
  catalog: Catalog,
  key: string,
  task: Task | undefined,
  isDiscard: boolean,
): Ending[] {
  const open = task && endingOfOpen(task, isDiscard);
  if (!catalog.loaded) return open ? [open] : [];
  // A task that shows its defaults has nothing of a draft that waits behind it.
  const shown = open ?? (task?.tracked ? undefined : endingOfStored(catalog, key, isDiscard));
  return withOtherRuns(catalog, key, shown);
}

/**
 * What a task that ended before its drafts had been read means for its stored draft. If it showed
 * its defaults meanwhile, the person has not seen that draft.
 */
export type EarlyEnd = 'finish' | 'discard' | 'offer';

export function earlyEndOf(task: Task | undefined, isDiscard: boolean): EarlyEnd {
  if (task?.tracked) return isDiscard ? 'offer' : 'discard';
  return isDiscard ? 'discard' : 'finish';
}

/** @param liveRun The run that the task has begun since. */
export function endingsOfUnread(
  catalog: Catalog,
  key: string,
  liveRun: string | undefined,
  end: EarlyEnd,
): Ending[] {
  const meant =
    end === 'offer' ? undefined : endingOfStored(catalog, key, end === 'discard', liveRun);
  return withOtherRuns(catalog, key, meant, liveRun);
}

/** An application may end a task that it has not opened, as on the return from a payment. */
function endingOfStored(catalog: Catalog, key: string, isDiscard: boolean, liveRun?: string) {
  const current = catalog.current(key);
  if (current && current.run !== liveRun) return endingOf(current, isDiscard);
  const newest = catalog.usable(key).find(({ run }) => run !== liveRun);
  if (!newest || catalog.isPutOff(key)) return undefined;
  // A page that finishes the task may be loaded again. A draft that outlived an end is not meant.
  const isLater = ({ name }: Log) => !name.mark && name.createdAt >= newest.log.at;
  if (catalog.shelf.logs(key, 'end').some(isLater)) return undefined;
  // Nobody has agreed that this is the draft that is meant, so it stays restorable for a while.
  return endingOf(newest, isDiscard || !catalog.isApproved(newest));
}

/**
 * Other runs would take the finished one's place unasked. They end with nothing seen, so that their
 * work is offered. A draft that waits for a decision goes on waiting.
 */
function withOtherRuns(catalog: Catalog, key: string, shown?: Ending, liveRun?: string): Ending[] {
  const endings = new Map(shown ? [[shown.run, shown]] : []);
  for (const version of catalog.usable(key)) {
    const isWaiting = version.log.dirty && !catalog.isApproved(version);
    if (isWaiting || version.run === liveRun || endings.has(version.run)) continue;
    endings.set(version.run, { ...endingOf(version), seen: {} });
  }
  return [...endings.values()];
}
