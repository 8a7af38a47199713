import { reasonOf, taskProblem } from '../problem';
import { Clock, has, merge } from '../records/clock';
import { Contents, contentsOf, writeContents } from '../records/copy-version';
import { UNSENT_SLOT } from '../records/entry';
import { Log } from '../records/log';
import { unsentRunOf } from '../records/record-name';
import { Shelf } from '../records/shelf';
import { MIRROR } from '../records/store-choice';
import { allVersions, Version } from '../records/version';
import { Journal } from '../tasks/journal';
import { Task } from '../tasks/task';
import { Scope, Workspace } from '../tasks/workspace';
import { sentClock, writeReceipt } from './receipts';
import { RemoteShelf } from './remote-shelf';
import { DraftState, stateOf } from './revision';

/** A store that fails this often, and is not known to hold the task, is taken to be blocked. */
const MOST_READS = 5;

/** Whether a part of a run cannot be read now, but may be later. */
function hasUnread(shelf: Shelf, key: string, run: string): boolean {
  const placed = new Set(allVersions(shelf, key).map(({ log }) => log));
  const isUnread = (log: Log) =>
    shelf.readErrors.has(log.store) ||
    // A tail with no record below it shows that a failing store holds the task.
    (shelf.readErrors.size > 0 && !!log.header?.base && !placed.has(log)) ||
    // Its key, or the release that wrote it, may come back.
    (log.store !== MIRROR && !!log.error && log.error.fault !== 'damaged');
  return shelf.logs(key).some((log) => log.name.run === run && isUnread(log));
}

/** Keeps what was typed on this device, and never sent, when another device finishes its task. */
export class UnsentWork {
  private sent: Clock = {};

  constructor(
    private readonly remote: RemoteShelf,
    private readonly workspace: Workspace,
    private readonly scope: Scope,
  ) {}

  /** Never rejects: without a receipt, work that was sent is only offered once more. */
  async noteSent({ name, clock }: DraftState): Promise<void> {
    this.sent = merge(this.sent, clock);
    await writeReceipt(this.remote.shelf, name.key, name.run, clock).catch(() => undefined);
  }

  /** The copies of the server's records show what it has, but only until they are superseded. */
  async noteReceived(key: string): Promise<void> {
    const copies = allVersions(this.remote.shelf, key).filter(({ log }) => log.store === MIRROR);
    for (const { log } of copies) await this.noteSent(stateOf(log));
  }

  /** For what is stored. Call before the run's end is noted, and note it only if this resolves to true. */
  async keepStored(key: string, run: string): Promise<boolean> {
    const { catalog, synchronizer } = this.scope;
    const { shelf } = catalog;
    // Another tab may have typed, or be the one that finished it.
    await synchronizer.sync();
    for (let read = 1; read < MOST_READS && shelf.readErrors.size; read++)
      await synchronizer.sync();
    if (hasUnread(shelf, key, run)) return false;
    this.sent = merge(this.sent, sentClock(shelf, key, run));
    const isUnsent = ({ log: { name, dirty, work }, header }: Version) =>
      name.run === run && dirty && header.slot === undefined && !!work && !has(this.sent, work);
    for (const version of catalog.versions(key).filter(isUnsent)) {
      if (!(await this.copy(key, run, () => contentsOf(shelf, version)))) return false;
    }
    return true;
  }

  /** For what this page has typed since. Call while the task still holds the state of the ended run. */
  keepOpen(task: Task, { key, run, backlog, writer }: Journal): void {
    if (!this.remote.hasEndedElsewhere(key, run)) return;
    task.tracked?.graph.checkpoint();
    const { work } = backlog;
    if (work?.[0] !== backlog.writer || has(this.sent, work) || !task.isDirty) return;
    task.races++;
    void this.workspace.hold(this.copy(key, run, () => writer.contents()));
  }

  /** All copies from one run share a run too, so that the fullest supersedes the others. */
  private async copy(
    key: string,
    run: string,
    read: () => Contents | Promise<Contents>,
  ): Promise<boolean> {
    const { workspace } = this;
    const { catalog } = this.scope;
    try {
      const contents = await read();
      const header = { ...contents.header, slot: UNSENT_SLOT };
      let into = unsentRunOf(run);
      // An earlier copy may have been restored or discarded.
      while (catalog.shelf.hasEnded(into)) into = unsentRunOf(into);
      await writeContents(catalog.shelf, into, { ...contents, header });
      workspace.wrote(catalog, key, true);
      return true;
    } catch (cause) {
      const text = `was finished on another device, and no store took what had been typed here since. ${reasonOf(cause)}`;
      workspace.environment.report(taskProblem('not-saved', key, text, cause));
      return false;
    }
  }
}
