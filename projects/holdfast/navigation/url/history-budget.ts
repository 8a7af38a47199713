const BURST = 30;
const INTERVAL_MS = 150;

/** Safari throws after 100 changes of the history in 10 seconds, which a held key or a slider reaches. */
export class HistoryBudget {
  private fullAt = 0;

  /** Milliseconds until the next change may be made. */
  wait(): number {
    return Math.max(0, this.fullAt - performance.now() - BURST * INTERVAL_MS);
  }

  spend(): void {
    this.fullAt = Math.max(this.fullAt, performance.now()) + INTERVAL_MS;
  }
}
