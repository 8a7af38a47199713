import { Contents, contentsOf, writeContents } from '../records/copy-version';
import { markEnded } from '../records/ending';
import { UNSENT_SLOT } from '../records/entry';
import { fileIn } from '../records/files';
import { Log } from '../records/log';
import { keptRunOf } from '../records/record-name';
import { latestVersions, Version } from '../records/version';
import { Scope } from '../tasks/workspace';
import { RemoteShelf } from './remote-shelf';
import { parseRevision, RecordState } from './revision';
import { belongsOnServer, Sender } from './sender';

/**
 * Moves the work that the person had not seen out of a run that they have ended, into a run of its
 * own on the server. Every device then offers it.
 */
export class Rescue {
  constructor(
    private readonly remote: RemoteShelf,
    private readonly sender: Sender,
    private readonly scope: Scope,
  ) {}

  /**
   * Resolves to whether the server may now delete the run.
   *
   * @param listed All that the server has of the run.
   */
  async moveUnseenWork(key: string, run: string, listed: RecordState[]): Promise<boolean> {
    const { shelf } = this.remote;
    shelf.watch(run);
    // Another tab may have ended the run, or begun to move its work.
    await this.scope.synchronizer.sync(shelf.readErrors.size ? undefined : key);
    if (shelf.ends.isErased(run)) return true;
    if (shelf.readErrors.size || !shelf.ends.areTermsKnown(run)) return false;

    for (const version of latestVersions(shelf, key, 'unseen')) {
      if (version.run !== run || !belongsOnServer(version)) continue;
      await this.keep(run, await contentsOf(shelf, version));
    }
    for (const record of listed) {
      if (!this.isUnknown(record, listed)) continue;
      if (!(await this.keepFromServer(record, listed))) return false;
    }
    const copies = this.sender.versions(key).filter((each) => each.run.startsWith(keptRunOf(run)));
    for (const copy of copies) if (!(await this.sender.send(copy))) return false;
    return true;
  }

  private isUnknown({ name, revision }: RecordState, listed: RecordState[]): boolean {
    if (name.type !== 'draft') return false;
    const { tick } = parseRevision(revision);
    const isDiscarded = listed.some(
      (each) => each.name.type === 'end' && each.name.mark === tick.join('-'),
    );
    return !isDiscarded && !this.remote.shelf.ends.wasSeen(name.run, tick);
  }

  /** False when the server's records have changed since they were listed. */
  private async keepFromServer(record: RecordState, listed: RecordState[]): Promise<boolean> {
    const { remote } = this;
    const log = await remote.fetch(record);
    if (!log) return false;
    // Its key, or the release that wrote it, may come back. Until then the run stays on the server.
    if (log.error && log.error.fault !== 'damaged') throw log.error;
    const fate = remote.shelf.fateOf(log);
    // Another tab has added a marker meanwhile, which has not been read yet.
    if (fate === 'unknown') return false;
    if (!log.header || fate !== 'unseen') return true;

    const files: Log[] = [];
    for (const each of log.files.size ? listed : []) {
      if (each.name.type !== 'file') continue;
      const file = await remote.fetch(each);
      if (!file) return false;
      files.push(file);
    }
    const version = new Version(log, log.header);
    const contents = await contentsOf(remote.shelf, version, (id) => fileIn(files, id));
    await this.keep(version.run, contents);
    return true;
  }

  /** All copies from one run share a run too, so that the fullest supersedes the others. */
  private async keep(run: string, contents: Contents): Promise<void> {
    const { shelf, changed } = this.remote;
    const { key, header } = contents;
    let into = keptRunOf(run);
    // An earlier copy may have been restored or discarded.
    while (shelf.hasEnded(into)) into = keptRunOf(into);
    await writeContents(shelf, into, { ...contents, header: { ...header, slot: UNSENT_SLOT } });
    changed.add(key);
    await markEnded(shelf, key, { run, store: header.store, seen: header.clock });
  }
}
