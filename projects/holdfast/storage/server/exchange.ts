import { reasonOf, taskProblem } from '../problem';
import { MIRROR } from '../records/store-choice';
import { Version } from '../records/version';
import { Scope, Workspace } from '../tasks/workspace';
import { DraftServer, ServerError } from './draft-server';
import { sendEndings, unsentMarkers } from './endings';
import { Receipts } from './receipts';
import { Receiver } from './receiver';
import { RemoteShelf } from './remote-shelf';
import { Rescue } from './rescue';
import { stateOf } from './revision';
import { Sender, Sent } from './sender';

/** What the server has refused may be large, so it is not sent again with each edit. */
const REFUSAL_MS = 60_000;

/**
 * Brings this device and the server in line, one pass at a time. A pass keeps no queue: it compares
 * what the two sides hold, so it can be cut short anywhere, and any number of tabs can run one.
 */
export class Exchange {
  /** Set while other tabs are told of what has arrived, which is no write of this tab's. */
  isAnnouncing = false;

  private readonly remote: RemoteShelf;
  private readonly sender: Sender;
  private readonly receiver: Receiver;
  private readonly receipts: Receipts;
  private readonly rescue: Rescue;
  /** By run: when it may be sent again. */
  private readonly refusals = new Map<string, number>();
  private reported = new Set<string>();
  private failing = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly scope: Scope,
    server: DraftServer,
    includes: (key: string) => boolean,
  ) {
    this.receipts = new Receipts(scope.catalog.shelf);
    this.remote = new RemoteShelf(server, scope.catalog.shelf, includes, async (key, run) => {
      // Another tab may have sent more, or be the one that finished it.
      await scope.synchronizer.sync(key);
      return this.receipts.clockOf(key, run);
    });
    this.sender = new Sender(this.remote, workspace, scope);
    this.receiver = new Receiver(this.remote, workspace);
    this.rescue = new Rescue(this.remote, this.sender, scope);
  }

  /** Makes the next pass start by asking what the server has. */
  forget(): void {
    this.remote.isStale = true;
  }

  forgetRefusals(): void {
    this.refusals.clear();
  }

  /** Whether this device has edits of a task that the server is not known to have. */
  isAhead(key: string): boolean {
    return this.sender
      .versions(key)
      .some(
        ({ log }) =>
          log.store !== MIRROR && (this.remote.get(log.name)?.length ?? 0) < stateOf(log).length,
      );
  }

  /** Rejects when the server cannot be used at all. A fault in one task does not stop the others. */
  async pass(): Promise<'synced' | 'syncing' | 'failed'> {
    const { remote, sender } = this;
    let isWhole = true;
    this.failing = new Set();
    try {
      // A new record may rely on a file that the server has dropped since it was last asked.
      const isNew = ({ log, run }: Version) => !remote.get(log.name) && !this.isRefused(run);
      // A server need not check what an ending run holds, so the listing before it has to be fresh.
      const needsListing = (key: string) =>
        sender.versions(key).some(isNew) || unsentMarkers(remote, key).length > 0;
      const lists = remote.isStale || remote.keys().some(needsListing);
      if (lists) await this.list();
      for (const key of lists ? remote.keys() : []) {
        await this.attempt(key, async () => {
          isWhole = (await sendEndings(remote, this.rescue, key)) && isWhole;
        });
      }
      for (const key of lists ? remote.keys() : []) {
        if (await this.attempt(key, () => this.receiver.receive(key))) this.forget();
      }
      await this.announce();
      for (const key of remote.keys()) isWhole = (await this.send(key)) && isWhole;
    } finally {
      await this.announce();
    }
    this.reported = this.failing;
    if (this.failing.size) return 'failed';
    return isWhole && !remote.isStale ? 'synced' : 'syncing';
  }

  private async list(): Promise<void> {
    const { remote, scope } = this;
    if (!scope.catalog.loaded) await scope.synchronizer.sync();
    const copies = remote
      .keys()
      .flatMap((key) => remote.shelf.logs(key, 'draft', 'file'))
      .filter(({ store }) => store === MIRROR);
    await remote.list();
    // After the listing, so that what another tab has sent is not taken for another device's.
    await scope.synchronizer.sync();
    await scope.synchronizer.settled();
    await this.receiver.removeUnlisted(copies).catch(() => undefined);
  }

  /** Resolves to whether the server has every version of the task. */
  private async send(key: string): Promise<boolean> {
    const versions = this.sender.versions(key);
    const sent: Sent[] = [];
    for (const version of versions) {
      if (this.isRefused(version.run)) {
        this.failing.add(key);
        continue;
      }
      const error = await this.attempt(key, async () => {
        const result = await this.sender.send(version);
        if (!result) return;
        sent.push(result);
        await this.receipts.noteSent(result);
      });
      if (error instanceof ServerError) this.refusals.set(version.run, this.now() + REFUSAL_MS);
    }
    await this.attempt(key, () => this.sender.removeReplaced(key, sent));
    return sent.length === versions.length;
  }

  /** Has this tab, and the others, read what has arrived. */
  private async announce(): Promise<void> {
    const { remote, scope } = this;
    for (const key of remote.changed) {
      remote.changed.delete(key);
      this.isAnnouncing = true;
      this.workspace.wrote(scope.catalog, key, false);
      this.isAnnouncing = false;
      await scope.synchronizer.sync(key);
      this.receiver.noteExpired(key);
      await this.receipts.noteReceived(key);
    }
  }

  /** Resolves to the error, if the step fails for this task alone. */
  private async attempt(key: string, step: () => Promise<void>): Promise<unknown> {
    try {
      return await step();
    } catch (cause) {
      if (cause instanceof ServerError && cause.status !== 'failed') throw cause;
      if (!this.reported.has(key)) {
        const text = `is not in step with the server. This device keeps what it has, and tries again. ${reasonOf(cause)}`;
        this.workspace.environment.report(taskProblem('not-synced', key, text, cause));
      }
      this.reported.add(key);
      this.failing.add(key);
      return cause;
    }
  }

  private isRefused(run: string): boolean {
    return (this.refusals.get(run) ?? 0) > this.now();
  }

  private now(): number {
    return this.workspace.environment.now();
  }
}
