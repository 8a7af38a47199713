import { untracked } from '@angular/core';
import { ɵwhileSaving } from 'ngx-holdfast/forms';
import { BatchFormat, ODataError } from 'ngx-holdfast/odata';
import { ownerOf, trackedRowsOf } from 'ngx-holdfast/tracking';
import { Attempt, Attempts } from './attempts';
import { Outcome, outcomeOf } from './batch-outcome';
import { ConflictList } from './conflict-list';
import { planWrites } from './plan-writes';
import { findLive, RowAddress, Tracker } from './row-address';
import { Service } from './service';

/** Others may go on changing the rows, so a save merges and sends only this often. */
const MOST_ROUNDS = 4;
const STALE = [404, 410, 412];
const ABOUT_VALUES = [400, 409, 422];

/** Saves one tracker's changes to one entity set. */
export class Saver {
  readonly attempts: Attempts;
  readonly conflicts: ConflictList;

  constructor(
    private readonly tracker: Tracker,
    private readonly service: Service,
    private readonly format: BatchFormat,
    private readonly settleDrafts: () => Promise<void>,
  ) {
    this.attempts = new Attempts(tracker, service.urlOf(service.entitySet));
    this.conflicts = new ConflictList(tracker, service);
  }

  save(signal?: AbortSignal): Promise<boolean> {
    return untracked(() => ɵwhileSaving(this.tracker, () => this.run(signal)));
  }

  private async run(signal?: AbortSignal): Promise<boolean> {
    const { tracker, attempts, conflicts } = this;
    const { holder } = trackedRowsOf(tracker);
    const { lineage } = ownerOf(holder);
    const isSameWork = () => ownerOf(holder).lineage === lineage;
    conflicts.clear();
    for (let round = 1; ; round++) {
      signal?.throwIfAborted();
      const isValid = attempts.exists() || (await tracker.validate());
      if (!isValid || !isSameWork()) return false;
      const earlier = attempts.current();
      const fresh = earlier ? undefined : this.begin();
      if (!earlier && !fresh) return true;

      await this.settleDrafts();
      // Of two tabs that save at once, both go on with the attempt that was stored first.
      const attempt = attempts.current();
      if (!isSameWork()) return false;
      if (!attempt) continue;
      const isRepeat = attempt.id !== fresh?.id;
      const outcome = await this.send(attempt, isRepeat, signal);
      if (!outcome) return false;
      if (outcome.kind === 'refused') throw outcome.error;
      // What was edited since the first sending is still to go, and may cure a failure.
      if (isRepeat) continue;
      if (outcome.kind === 'saved') return true;
      if (!isSameWork()) return false;

      const { error, address } = outcome;
      if (!STALE.includes(error.status)) return this.showOnRow(error, address);
      const hasMerged = await conflicts.find(signal);
      if (conflicts.list().length || !isSameWork()) return false;
      if (!hasMerged || round >= MOST_ROUNDS) throw error;
    }
  }

  /** Nothing when the changes need no request. They are then accepted. */
  private begin(): Attempt | undefined {
    const { tracker } = this;
    const changes = tracker.changeSet();
    const writes = planWrites(tracker.model, this.service.entitySet, changes);
    if (writes.length) return this.attempts.begin(this.format, writes, changes);
    tracker.accept(changes);
    return undefined;
  }

  private async send(
    attempt: Attempt,
    isRepeat: boolean,
    signal?: AbortSignal,
  ): Promise<Outcome | undefined> {
    const { tracker, attempts } = this;
    const batch = attempts.batchOf(attempt);
    if (!batch) return undefined;
    const headers = {
      'Repeatability-Request-ID': attempt.id,
      'Repeatability-First-Sent': attempt.firstSent,
    };
    const answer = await this.service.post(batch, headers, signal);
    const outcome = outcomeOf(tracker.model, attempt, answer, isRepeat);
    // With nothing awaited in between, one write stores both the end and the accepted rows.
    if (attempts.end(attempt) && outcome.kind === 'saved') {
      tracker.accept(attempts.changesOf(attempt), outcome.rows);
    }
    return outcome;
  }

  /** Throws what is not about the values of a row that the person can see. */
  private showOnRow(error: ODataError, address?: RowAddress): false {
    const live = address && findLive(this.tracker, address);
    if (!live || !ABOUT_VALUES.includes(error.status)) throw error;
    const fieldOf = (target = '') => target.split('/').slice(-1).filter(Boolean);
    const { details, target } = error;
    const isCovered = details.length && (!target || details.some((each) => each.target === target));
    this.tracker.showIssues(
      (isCovered ? details : [error, ...details]).map(({ target, message }) => ({
        path: [...live.path, ...fieldOf(target)],
        message,
      })),
    );
    return false;
  }
}
