import { contentsOf, writeContents } from '../records/copy-version';
import { fileLogs } from '../records/files';
import { Log } from '../records/log';
import { isUnsentRun } from '../records/record-name';
import { isLasting, MIRROR } from '../records/store-choice';
import { Version } from '../records/version';
import { FILE_WAIT_MS } from '../tasks/catch-up';
import { Scope, Workspace } from '../tasks/workspace';
import { RemoteShelf } from './remote-shelf';
import { DraftState, holds, parseRevision, revisionOf, stateOf } from './revision';

/** A version that the server has in full. */
export interface Sent extends DraftState {
  /** The ids of its files' records. */
  readonly files: readonly string[];
  readonly isIntact: boolean;
}

export function belongsOnServer({ header, run }: Version): boolean {
  return header.tab === undefined && isLasting(header.store) && !isUnsentRun(run);
}

/** Gives the server the versions that it lacks, and then removes from it what they replace. */
export class Sender {
  /** Only a file that was seen in use is removed: any other may be on its way to a draft. */
  private readonly usedFiles = new Set<string>();

  constructor(
    private readonly remote: RemoteShelf,
    private readonly workspace: Workspace,
    private readonly scope: Scope,
  ) {}

  /** The versions of a task that belong on the server. */
  versions(key: string): Version[] {
    return this.scope.catalog
      .versions(key)
      .filter(({ touched, header }) => touched || header.slot !== undefined)
      .filter(belongsOnServer);
  }

  /** Resolves to nothing when the version has to wait for another pass. */
  async send(version: Version): Promise<Sent | undefined> {
    const { log, header } = version;
    // This tab's own tail goes as soon as its edits are in the journal.
    if (log.name.type === 'tail' && log.own) return undefined;
    // Taken at once, since typing goes on meanwhile.
    const state = stateOf(log);
    if (log.name.type === 'tail' || this.hasDiverged(log, state))
      return void (await this.rewrite(version));
    const files = this.filesOf(version);
    if (!files) return undefined;
    const { remote } = this;
    const left = (header.expiresAfter ?? Infinity) + log.at - this.workspace.environment.now();
    const expiresIn = Number.isSafeInteger(Math.ceil(left))
      ? Math.max(Math.ceil(left), 0)
      : undefined;
    for (const file of files) {
      if (!(await remote.upload(file, file.entries.length, expiresIn))) return undefined;
      this.usedFiles.add(file.name.id);
    }
    if (!(await remote.upload(log, state.length, expiresIn))) return undefined;
    return { ...state, files: files.map(({ name }) => name.id), isIntact: !log.error };
  }

  /** A record that has grown since it was listed is not removed. */
  async removeReplaced(key: string, sent: readonly Sent[]): Promise<void> {
    const { remote } = this;
    const keepers = sent.filter(({ isIntact }) => isIntact);
    for (const record of remote.records(key, 'draft')) {
      const { id, run } = record.name;
      const isDiscarded = remote.shelf.ends.isDiscarded(run, parseRevision(record.revision).tick);
      const isReplaced = keepers.some((keeper) => keeper.name.id !== id && holds(keeper, record));
      if (isDiscarded || isReplaced) await remote.remove(record);
    }
    for (const file of remote.records(key, 'file')) {
      const { id, run } = file.name;
      const drafts = remote.records(key, 'draft').filter(({ name }) => name.run === run);
      const isNeedless = drafts.every(({ name, length }) =>
        keepers.some(
          (each) => each.name.id === name.id && each.length === length && !each.files.includes(id),
        ),
      );
      if (drafts.length && isNeedless && this.usedFiles.has(id)) await remote.remove(file);
    }
  }

  /** Whether the server has other entries under this id, as when a browser profile was copied. */
  private hasDiverged(log: Log, { length }: DraftState): boolean {
    const held = this.remote.get(log.name);
    if (!held) return false;
    if (held.length > length) return log.store !== MIRROR;
    return held.revision !== revisionOf(log, held.length);
  }

  /** Moves a version into a record of its own, which a later pass sends. */
  private async rewrite(version: Version): Promise<void> {
    const { shelf } = this.remote;
    const { key } = version.log.name;
    const journal = this.workspace.tasks.get(key)?.journal;
    if (journal?.log === version.log) return journal.requestSnapshot();
    await writeContents(shelf, version.run, await contentsOf(shelf, version));
    this.remote.changed.add(key);
  }

  /** One record for each file. Nothing while a file is still being stored. */
  private filesOf({ log, run, files }: Version): Log[] | undefined {
    const { remote, workspace } = this;
    const { key } = log.name;
    const open = workspace.tasks.get(key)?.tracked?.files;
    const rank = (copy: Log) => 2 * Number(copy.outdated) + Number(!remote.get(copy.name));
    const logs: Log[] = [];
    for (const id of files) {
      const [best] = fileLogs(remote.shelf, key, run, id).sort(
        (a, b) => rank(a) - rank(b) || (a.name.id < b.name.id ? -1 : 1),
      );
      const isRecent = workspace.environment.now() - log.at < FILE_WAIT_MS;
      if (best) logs.push(best);
      else if (open?.inUse.has(id) || (isRecent && !open?.missing.has(id))) return undefined;
    }
    return logs;
  }
}
