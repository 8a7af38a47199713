import { Environment } from '../environment';
import { reasonOf, taskProblem } from '../problem';
import { Fault, UnreadableError } from '../records/framing';
import { readFile } from '../records/files';
import { hasExpired } from '../records/expiry';
import { Log } from '../records/log';
import { runName, startOf } from '../records/record-name';
import { Shelf } from '../records/shelf';
import { allVersions, latestVersions, Version } from '../records/version';
import { Refusal, RefusedError, Stored } from './open-state';

export type RestoreMode = 'auto' | 'ask' | 'manual';

/** Decides which drafts come back unasked. */
export interface RestorePolicy {
  readonly mode: RestoreMode;
  /** Whether restoring this run has been crashing the application. */
  isSuspect?(run: string): boolean;
  /** Called just before a run is restored. */
  restoring?(run: string): void;
  /** Whether this page load continues the work of the one before, and need not ask. */
  resumes?(key: string): boolean;
}

/** The stored versions of one user's tasks, and which of them this tab may open. */
export class Catalog {
  /** Whether every store has answered once, if only with an error. */
  loaded = false;

  private readonly openedAt: number;
  private readonly approvedRuns = new Set<string>();
  private readonly putOffKeys = new Set<string>();
  private readonly chosen = new Map<string, Log>();
  private readonly refusals = new WeakMap<Log, Refusal>();
  private readonly reported = new Set<string>();

  constructor(
    readonly shelf: Shelf,
    readonly policy: RestorePolicy,
    readonly tab: string,
  ) {
    this.openedAt = shelf.environment.now();
  }

  get environment(): Environment {
    return this.shelf.environment;
  }

  /** All versions that have not expired, newest first, whichever tab or slot they belong to. */
  versions(key: string): Version[] {
    const now = this.environment.now();
    return latestVersions(this.shelf, key).filter((version) => !hasExpired(version, now));
  }

  /** The versions of the automatic record that this tab could open. */
  usable(key: string): Version[] {
    return this.versions(key).filter((version) => this.isOurs(version) && !this.refusalOf(version));
  }

  /**
   * Whether to store a task that has no edits. Any edited version would supersede that record, also
   * one that this tab cannot open.
   */
  isVacant(key: string): boolean {
    const isInTheWay = (version: Version) => version.touched && this.isOurs(version);
    return !this.usable(key).length && !allVersions(this.shelf, key).some(isInTheWay);
  }

  /** The version that a task opens without being told to. */
  current(key: string): Version | undefined {
    const usable = this.loaded ? this.usable(key) : [];
    const best = usable.find(({ log }) => log === this.chosen.get(key)) ?? usable.at(0);
    return best && this.isApproved(best) ? best : undefined;
  }

  /** A version as `StateOpener` takes it. Nothing when its snapshot has to be read again first. */
  stored(version: Version): Stored | undefined {
    const { log, run, header } = version;
    const lines = version.lines();
    const file = (id: string) => readFile(this.shelf, log.name.key, run, id);
    return lines && { lines, version: header.version, file };
  }

  newRun(): string {
    const run = runName(this.environment.now(), this.environment.randomId());
    this.approve(run);
    return run;
  }

  isOurs({ header }: Version): boolean {
    return header.slot === undefined && (header.tab ?? this.tab) === this.tab;
  }

  isApproved({ run, log }: Version): boolean {
    const { policy } = this;
    // What another tab starts while this one is open is live work, and not something found.
    if (this.approvedRuns.has(run) || startOf(run) > this.openedAt) return true;
    if (policy.isSuspect?.(run)) return false;
    if (policy.mode === 'auto' || policy.resumes?.(log.name.key)) return true;
    return policy.mode === 'ask' && !log.dirty;
  }

  approve(run: string): void {
    this.approvedRuns.add(run);
  }

  /** Notes that the person has answered "Later" about a task's drafts. */
  putOff(key: string): void {
    this.putOffKeys.add(key);
  }

  isPutOff(key: string): boolean {
    return this.putOffKeys.has(key);
  }

  choose(version: Version): void {
    this.approve(version.run);
    this.chosen.set(version.log.name.key, version.log);
  }

  refusalOf({ log }: Version): Refusal | undefined {
    return this.refusals.get(log);
  }

  refuse({ log }: Version, { refusal, message, cause }: RefusedError): void {
    this.refusals.set(log, refusal);
    this.reportSetAside(log, refusal, message, cause);
  }

  /** What kept a copy from being opened holds for its original too. */
  shareRefusal(copy: Version, original: Version): void {
    const refusal = this.refusalOf(copy);
    if (refusal) this.refusals.set(original.log, refusal);
  }

  /** Keeps a record whose edits do not apply from being added to, or removed. */
  markTorn({ log }: Version, cause: unknown): void {
    log.error = new UnreadableError('damaged', reasonOf(cause));
  }

  /** Call when more is known of a task: what it could not open before, it now may. */
  clearRefusals(key: string): void {
    for (const log of this.shelf.logs(key)) this.refusals.delete(log);
  }

  /** The records that cannot be read in full. */
  faulty(key: string): Log[] {
    const logs = this.shelf.logs(key, 'draft', 'tail', 'file');
    return logs.filter((log) => log.error && !this.shelf.ends.isErased(log.name.run));
  }

  reportFaults(key: string): void {
    for (const log of this.faulty(key)) {
      // One with a readable start is reported when it is restored.
      if (log.error && !log.header) this.reportSetAside(log, log.error.fault, log.error.message);
    }
  }

  private reportSetAside(log: Log, code: Fault | Refusal, reason: string, cause?: unknown): void {
    if (this.reported.has(log.name.id)) return;
    this.reported.add(log.name.id);
    const text = `has a draft that cannot be opened. It is left untouched, and DraftsService can download it. ${reason}`;
    this.environment.report(taskProblem(code, log.name.key, text, cause));
  }
}
