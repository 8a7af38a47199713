import { fileHeaderOf } from '../records/files';
import { hasExpired } from '../records/expiry';
import { Log } from '../records/log';
import { MIRROR } from '../records/store-choice';
import { allVersions } from '../records/version';
import { Workspace } from '../tasks/workspace';
import { RemoteShelf } from './remote-shelf';
import { holds, parseRevision, RecordState, stateOf } from './revision';

/** Brings what other devices have written into the mirror, where tasks find it as they would a tab's. */
export class Receiver {
  /** Housekeeping removes these, and they would be fetched again for as long as the server has them. */
  private readonly expired = new Set<string>();

  constructor(
    private readonly remote: RemoteShelf,
    private readonly workspace: Workspace,
  ) {}

  async receive(key: string): Promise<void> {
    const { remote } = this;
    // In this order, so that no draft is seen without its files, or after it was discarded.
    for (const type of ['end', 'file', 'draft'] as const) {
      for (const record of remote.records(key, type)) {
        if (!this.isWanted(record)) continue;
        const { journal } = this.workspace.tasks.get(key) ?? {};
        const isRival =
          type === 'draft' && record.name.run === journal?.run && !this.copiesOf(record).length;
        if (!(await remote.download(record))) return;
        // The task then settles a harmless race by itself, as it does with another tab.
        if (isRival) journal.writer.raced = true;
      }
    }
  }

  /** Call between a read of the stores and its housekeeping. */
  noteExpired(key: string): void {
    const { shelf } = this.remote;
    for (const version of allVersions(shelf, key)) {
      if (hasExpired(version, shelf.environment.now()))
        this.expired.add(addressOf(stateOf(version.log)));
    }
  }

  /** Removes those of `copies` that the server has dropped, and housekeeping cannot judge. */
  async removeUnlisted(copies: readonly Log[]): Promise<void> {
    const { remote } = this;
    for (const log of copies) {
      if (remote.get(log.name) || this.isOfUse(log)) continue;
      await remote.shelf.remove(log);
      remote.changed.add(log.name.key);
    }
  }

  private isOfUse(log: Log): boolean {
    const { key, run, type } = log.name;
    if (!log.header) return false;
    if (type !== 'file') return true;
    const file = fileHeaderOf(log)?.file ?? '';
    if (this.workspace.tasks.get(key)?.tracked?.files.inUse.has(file)) return true;
    const drafts = this.remote.shelf.logs(key, 'draft', 'tail');
    return drafts.some((draft) => draft.name.run === run && (draft.files.has(file) || draft.error));
  }

  private isWanted(record: RecordState): boolean {
    const { shelf } = this.remote;
    const { key, run, type, mark } = record.name;
    if (shelf.hasEnded(run, [mark, record.length]) || this.expired.has(addressOf(record)))
      return false;
    const whole = this.copiesOf(record).filter(({ length }) => length >= record.length);
    if (
      type === 'file'
        ? whole.length
        : whole.some(({ store, header }) => store === MIRROR || !header)
    ) {
      return false;
    }
    if (type !== 'draft') return true;
    if (shelf.hasEnded(run, parseRevision(record.revision).tick)) return false;
    const drafts = allVersions(shelf, key).filter(
      ({ log }) => log.name.type === 'draft' && !log.error,
    );
    return !drafts.some(({ log }) => holds(stateOf(log), record));
  }

  private copiesOf({ name }: RecordState): Log[] {
    return this.remote.shelf.logs(name.key).filter((log) => log.name.id === name.id);
  }
}

function addressOf({ name, length }: RecordState): string {
  return `${name.id}#${length}`;
}
