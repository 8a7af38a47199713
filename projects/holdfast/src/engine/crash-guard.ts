import { DestroyRef, inject, Injectable } from '@angular/core';
import { injectRuntime } from './angular-runtime';
import { Page } from './page';

const CRASHES_BEFORE_ASKING = 2;
/** A restore has succeeded once the page has lived this long without an error. */
const PROBATION_MS = 2000;

/** Counts, for each run, the restores in a row that ended in an error or a dead page. */
@Injectable({ providedIn: 'root' })
export class CrashGuard {
  private readonly page = inject(Page);
  private readonly runtime = injectRuntime();
  private readonly crashesAtStart = new Map<string, number>();
  private readonly onProbation = new Set<string>();
  private readonly failed = new Set<string>();

  constructor() {
    const acquitAll = () => this.acquit(this.onProbation);
    // An error after the person has acted is not the restore's.
    for (const type of ['click', 'keydown', 'pagehide']) this.page.on(type, acquitAll);
    // Where someone can go on typing, the error was no crash.
    this.page.on('input', () => (acquitAll(), this.acquit(this.failed)));
    inject(DestroyRef).onDestroy(acquitAll);
  }

  isSuspect(run: string): boolean {
    return this.crashesOf(run) >= CRASHES_BEFORE_ASKING;
  }

  /** Counts a crash in advance, since a page that hangs or dies can record nothing. */
  restoring(run: string): void {
    this.page.setNote('localStorage', `crashes/${run}`, String(this.crashesOf(run) + 1));
    this.onProbation.add(run);
    this.runtime.setTimer(() => this.acquit(this.onProbation, [run]), PROBATION_MS);
  }

  errorOccurred(): void {
    this.onProbation.forEach((run) => this.failed.add(run));
    this.onProbation.clear();
  }

  private crashesOf(run: string): number {
    const count =
      this.crashesAtStart.get(run) ?? Number(this.page.note('localStorage', `crashes/${run}`) ?? 0);
    this.crashesAtStart.set(run, count);
    return count;
  }

  private acquit(group: Set<string>, runs: Iterable<string> = group): void {
    for (const run of runs) {
      if (group.delete(run)) this.page.setNote('localStorage', `crashes/${run}`, undefined);
    }
  }
}
