import { reasonOf, taskProblem } from '../problem';
import { covers } from '../records/clock';
import { Log } from '../records/log';
import { Shelf } from '../records/shelf';
import { Version } from '../records/version';
import { Attachments } from './attachments';
import { Backlog } from './backlog';
import { RecordWriter, Source } from './record-writer';
import { RetryTimer } from './retry-timer';

/** A journal is compacted once it costs more to restore than this and than its snapshot. */
const MIN_JOURNAL_COST = 64_000;
/** Someone who never pauses gets a compaction at this many times the limit. */
const OVERDUE = 4;
const IDLE_MS = 1000;

export interface JournalListener {
  statusChanged(): void;
  /** `recordsChanged`: a record was created or a write refused, so the stores should be read. */
  wrote(recordsChanged: boolean): void;
}

/** Decides when one run of a task is written, retried and compacted, and says whether it is saved. */
export class Journal {
  readonly writer: RecordWriter;
  readonly backlog: Backlog;
  readonly attachments: Attachments;

  private writing?: Promise<void>;
  private scheduled = false;
  private failed = false;
  private toldNotSaved = false;
  private readonly timer: RetryTimer;

  constructor(
    private readonly shelf: Shelf,
    readonly key: string,
    readonly run: string,
    source: Source,
    private readonly listener: JournalListener,
  ) {
    shelf.watch(run);
    this.timer = new RetryTimer(shelf.environment);
    this.attachments = new Attachments(shelf, key, run, () => this.afterWrite(false));
    this.writer = new RecordWriter(shelf, key, run, source, this.attachments);
    this.backlog = this.writer.backlog;
  }

  /** The record that the state came from, or was last written to. */
  get log(): Log | undefined {
    return this.writer.log;
  }

  get status(): 'saving' | 'saved' | 'not-saved' {
    if (this.attachments.failed) return 'not-saved';
    if (!this.backlog.isEmpty) return this.failed ? 'not-saved' : 'saving';
    if (this.backlog.tick && !this.log)
      return this.writing && !this.failed ? 'saving' : 'not-saved';
    return this.attachments.busy ? 'saving' : 'saved';
  }

  /** Whether the state holds edits or files that every store has refused. */
  get isRefused(): boolean {
    return this.attachments.failed || (this.failed && this.status === 'not-saved');
  }

  get isBusy(): boolean {
    return !!this.writing || !this.backlog.isEmpty;
  }

  /** Whether a snapshot is due, although nothing is unsaved. */
  get isUntidy(): boolean {
    const { log } = this;
    if (!log) return false;
    const inPlace =
      log.name.type === 'draft' && !log.error && !log.outdated && !this.writer.fallback;
    return !inPlace || !this.backlog.isContinuous || this.costsMoreThan(1);
  }

  /** Whether a version is this state, or an earlier or later form of it. */
  isInLineWith({ run, clock }: Version): boolean {
    const own = this.backlog.clock;
    return run === this.run && (covers(own, clock) || covers(clock, own));
  }

  /** Adds a change. One without a line is stored by a snapshot. */
  record(line: string | undefined, viewOnly?: boolean): void {
    this.backlog.add(line, this.shelf.environment.now(), viewOnly);
    this.schedule();
  }

  /** A change of the state that holds nothing the person has typed. */
  recordMigration(): void {
    const { work } = this.backlog;
    this.record(undefined);
    this.backlog.work = work;
  }

  requestSnapshot(): void {
    this.writer.snapshotWanted = true;
    this.schedule();
  }

  /** Stores a change to the state that is no edit of the person's, such as an added default. */
  rewrite(): void {
    this.backlog.interrupt();
    this.requestSnapshot();
  }

  /** Notes that the record is gone. The next write is a snapshot. */
  detach(): void {
    this.writer.log = undefined;
    this.backlog.interrupt();
    this.timer.cancel();
  }

  /** Writes now, whatever failed before. Never rejects: see {@link status}. */
  async flush(): Promise<void> {
    const { writer } = this;
    // Only a snapshot shows whether the edits have taken out a file that cannot be stored.
    writer.snapshotWanted ||=
      this.attachments.failed && (writer.cursor > 1 || !this.backlog.isEmpty);
    await this.write();
    await writer.writeFiles();
  }

  /** Finishes writing what is pending, while the state goes on without this journal. */
  close(): Promise<void> {
    if (this.backlog.isEmpty && !this.attachments.busy) {
      this.stop();
      return Promise.resolve();
    }
    this.writer.writeTail();
    this.writer.freeze();
    return this.flush().then(() => (this.status === 'saved' ? this.stop() : undefined));
  }

  stop(): void {
    this.writer.stopped = this.attachments.stopped = true;
    this.timer.cancel();
  }

  private schedule(): void {
    if (this.scheduled) return;
    this.scheduled = true;
    this.shelf.environment.defer(() => {
      this.scheduled = false;
      if (this.writer.stopped) return;
      if (!this.backlog.isEmpty) this.backlog.route = this.shelf.environment.route();
      // After a failure the timer retries, since a snapshot for each keystroke would be too dear.
      if (!this.failed) void this.write();
      this.toldNotSaved = false;
      this.listener.statusChanged();
    });
  }

  private write(): Promise<void> {
    if (this.writing) return this.writing;
    if (!this.writer.hasWork) return Promise.resolve();
    return (this.writing = this.drain());
  }

  private async drain(): Promise<void> {
    const { writer } = this;
    let recordsChanged = false;
    let ok = true;
    while (ok && writer.hasWork) {
      const { log } = this;
      try {
        await writer.write();
        this.failed = false;
        writer.snapshotWanted ||= !writer.snapshotFailed && this.costsMoreThan(OVERDUE);
      } catch (cause) {
        ok = false;
        this.fail(cause);
      }
      recordsChanged ||= this.log !== log;
      if (ok && writer.hasWork) this.listener.wrote(false);
    }
    this.writing = undefined;
    // A race is not settled while a write is under way, so it needs a read after the last one.
    this.afterWrite(recordsChanged || (ok && writer.raced));
  }

  private afterWrite(recordsChanged: boolean): void {
    this.plan();
    // An error saves. If each failed save rendered, a template that throws would never come to rest.
    const notSaved = this.status === 'not-saved';
    if (!notSaved || !this.toldNotSaved) this.listener.statusChanged();
    this.toldNotSaved = notSaved;
    this.listener.wrote(recordsChanged);
  }

  private fail(cause: unknown): void {
    if (!this.failed) {
      const text = `is not saved. It works on in memory, and saving is tried again. ${reasonOf(cause)}`;
      this.shelf.environment.report(taskProblem('not-saved', this.key, text, cause));
    }
    this.failed = true;
    this.writer.snapshotWanted ||= !this.log;
  }

  /** Sets the timer for a retry, a return to the task's own store, or a compaction. */
  private plan(): void {
    const { log, timer, writer } = this;
    if (writer.stopped) return;
    const retry =
      this.failed || writer.snapshotFailed || writer.fallback || this.attachments.failed;
    const resume = () => {
      writer.snapshotWanted ||= !this.failed && (this.isUntidy || !this.log);
      void this.flush();
    };
    // A large snapshot is dear, so it is tried less often: each 10 MB adds five seconds.
    if (retry) return timer.retry(resume, (log?.size ?? 0) / 2000);
    timer.succeeded();
    if (!this.costsMoreThan(1)) return;
    timer.after(IDLE_MS, () => {
      if (this.shelf.environment.now() - this.backlog.at >= IDLE_MS) resume();
      else this.plan();
    });
  }

  private costsMoreThan(limits: number): boolean {
    const { log } = this;
    return !!log && log.journalCost > limits * Math.max(MIN_JOURNAL_COST, log.snapshotSize);
  }
}
