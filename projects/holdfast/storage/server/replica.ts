import { backoff } from '../backoff';
import { reasonOf } from '../problem';
import { Journal } from '../tasks/journal';
import { Task } from '../tasks/task';
import { Scope, Workspace } from '../tasks/workspace';
import { DraftServer, ServerError } from './draft-server';
import { Exchange } from './exchange';

export type SyncStatus =
  /** Nobody is signed in, or `enabled` says no. */
  | 'off'
  /** There are edits to send, or the server has not answered yet. */
  | 'syncing'
  /** The server has all that this tab knows. */
  | 'synced'
  /** The server cannot be reached, or is failing or busy. It is tried again. */
  | 'offline'
  /** The login has expired, or is another user's. */
  | 'unauthorized'
  /** A draft cannot be synced, for example since it is too large. `DraftsService.problems()` says why. */
  | 'failed';

export interface ReplicaOptions {
  /** Milliseconds between looks at what other devices have written. */
  readonly pollInterval: number;
  includes(key: string): boolean;
  /** Whether nobody is looking, so that a look can wait. */
  isHidden(): boolean;
  statusChanged(): void;
}

/** Edits wait this long, to travel together. */
const SEND_DELAY_MS = 1000;
const FOLLOW_DELAY_MS = 3000;
const LAST_RETRY_MS = 60_000;
/** A pass that finds the server changed is repeated at once, but not for ever. */
const PASSES_AT_ONCE = 3;

/** Decides when one tab exchanges one user's drafts with the server. Typing never waits for it. */
export class Replica {
  readonly scope: Scope;

  private readonly exchange: Exchange;
  private outcome: SyncStatus = 'syncing';
  private writes = 0;
  private sentWrites = 0;
  private failures = 0;
  private pollAt = 0;
  /** After a failure of the server as a whole: the earliest time for the next try. */
  private quietUntil = 0;
  private timer?: { readonly at: number; cancel(): void };
  private running = Promise.resolve();
  private queued?: Promise<void>;
  private stopped = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly server: DraftServer,
    private readonly options: ReplicaOptions,
  ) {
    this.scope = workspace.scope;
    this.exchange = new Exchange(workspace, this.scope, server, options.includes);
    workspace.writeListeners.add(this.onWrite);
  }

  get status(): SyncStatus {
    if (this.outcome !== 'synced') return this.outcome;
    if (this.writes !== this.sentWrites) return 'syncing';
    const { shelf } = this.scope.catalog;
    // A task that has not caught up with the stores yet may show work that the server never got.
    const isBehindStores = ({ run, log, backlog }: Journal) =>
      shelf.hasEnded(run, backlog.tick) || (!!backlog.tick && !!log && !shelf.has(log));
    const isUnsent = ({ key, journal }: Task) =>
      journal?.status !== 'saved' || isBehindStores(journal) || this.exchange.isAhead(key);
    return this.openTasks().some(isUnsent) ? 'syncing' : 'synced';
  }

  /** Call when tasks may have changed. What another tab writes is sent by that tab, unless it closes. */
  followTabs(): void {
    if (this.outcome !== 'synced' || this.writes !== this.sentWrites) return;
    if (!this.openTasks().some(({ key }) => this.exchange.isAhead(key))) return;
    this.pollAt = Math.min(this.pollAt, this.workspace.environment.now() + FOLLOW_DELAY_MS);
    this.runIn(FOLLOW_DELAY_MS);
  }

  /** Fetches and sends now, whatever failed before. Never rejects: see {@link status}. */
  catchUp(): Promise<void> {
    this.pollAt = 0;
    return this.run();
  }

  /** Like {@link catchUp}, and also offers again what the server has refused. */
  retry(): Promise<void> {
    this.exchange.forgetRefusals();
    return this.catchUp();
  }

  /** Sends the edits that are waiting for company. */
  sendNow(): void {
    if (this.writes !== this.sentWrites && !this.isCutOff()) void this.run();
  }

  stop(): void {
    this.stopped = true;
    this.timer?.cancel();
    this.server.close();
    this.workspace.writeListeners.delete(this.onWrite);
  }

  private readonly onWrite = (key: string): void => {
    if (this.exchange.isAnnouncing || !this.options.includes(key)) return;
    if (this.writes++ === this.sentWrites) this.options.statusChanged();
    if (!this.isCutOff()) this.runIn(SEND_DELAY_MS);
  };

  private openTasks(): Task[] {
    const tasks = [...this.workspace.tasks.values()];
    return tasks.filter(({ key, journal }) => journal && this.options.includes(key));
  }

  /** Typing does not hurry a server that is failing. */
  private isCutOff(): boolean {
    return this.quietUntil > 0;
  }

  /** One run at a time. Those who ask meanwhile share the next. */
  private run(): Promise<void> {
    return (this.queued ??= this.running =
      this.running.then(async () => {
        this.queued = undefined;
        if (this.stopped) return;
        this.cancelTimer();
        await this.exchangeAll();
        if (this.stopped) return;
        this.plan();
        this.options.statusChanged();
      }));
  }

  private async exchangeAll(): Promise<void> {
    const { exchange, writes } = this;
    const { environment } = this.workspace;
    if (environment.now() >= this.pollAt) {
      exchange.forget();
      this.pollAt = environment.now() + this.options.pollInterval;
    }
    try {
      let outcome = await exchange.pass();
      for (let pass = 1; outcome === 'syncing' && pass < PASSES_AT_ONCE; pass++) {
        outcome = await exchange.pass();
      }
      this.outcome = outcome;
      this.sentWrites = writes;
      this.quietUntil = 0;
    } catch (cause) {
      const error = cause instanceof ServerError ? cause : undefined;
      const status = error?.status ?? 'failed';
      if (status === 'failed' && this.outcome !== status) {
        const message = `[holdfast] Drafts are not synced. Check \`url\` in withServerDrafts(). ${reasonOf(cause)}`;
        environment.report({ code: 'not-synced', message, cause });
      }
      this.outcome = status;
      const pause = error?.status === 'offline' ? error.retryAfterMs : LAST_RETRY_MS;
      this.quietUntil = environment.now() + pause;
      // An answer may have been lost. And a listing, which holds nothing typed, tests the login.
      exchange.forget();
    }
  }

  private plan(): void {
    const now = this.workspace.environment.now();
    if (this.outcome === 'synced') {
      this.failures = 0;
    } else {
      const wait = backoff(this.failures++, SEND_DELAY_MS, LAST_RETRY_MS);
      if (this.isCutOff()) this.cancelTimer();
      this.runIn(Math.max(wait, this.quietUntil - now));
    }
    if (this.isCutOff()) return;
    if (this.writes !== this.sentWrites) this.runIn(SEND_DELAY_MS);
    this.followTabs();
    this.runIn(this.pollAt - now);
  }

  private cancelTimer(): void {
    this.timer?.cancel();
    this.timer = undefined;
  }

  private runIn(ms: number): void {
    const { environment } = this.workspace;
    const at = environment.now() + ms;
    if (ms === Infinity || (this.timer && this.timer.at <= at)) return;
    this.timer?.cancel();
    const cancel = environment.setTimer(
      () => {
        this.timer = undefined;
        // A timer may fire a moment early.
        if (at >= this.pollAt) this.pollAt = 0;
        if (this.status !== 'synced' || !this.options.isHidden()) void this.run();
      },
      Math.max(ms, 0),
    );
    this.timer = { at, cancel };
  }
}
