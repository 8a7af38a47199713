import { DestroyRef, inject, Injectable } from '@angular/core';
import { injectRuntime } from './angular-runtime';
import { LiveStarts } from './live-starts';
import { Page } from './page';

const CRASHES_BEFORE_ASKING = 2;
/** A restore has succeeded once the page has lived this long without an error. */
const PROBATION_MS = 2000;
const NOTE = 'crashes/';

/** Counts, for each run, the restores in a row that ended in an error or a dead page. */
@Injectable({ providedIn: 'root' })
export class CrashGuard {
  private readonly page = inject(Page);
  private readonly starts = inject(LiveStarts);
  private readonly runtime = injectRuntime();
  private readonly crashesAtStart = new Map<string, number>();
  /** By run: the function that tells other tabs that this restore is over. */
  private readonly onProbation = new Map<string, () => void>();
  private readonly failed = new Set<string>();
  private counted?: Promise<void>;

  constructor() {
    const acquitAll = () => this.onProbation.forEach((_end, run) => this.acquit(run));
    // An error after the person has acted is not the restore's.
    for (const type of ['click', 'keydown', 'pagehide', 'freeze']) this.page.on(type, acquitAll);
    // Where someone can go on typing, the error was no crash.
    this.page.on('input', () => {
      acquitAll();
      this.failed.forEach((run) => this.setCount(run, undefined));
      this.failed.clear();
    });
    inject(DestroyRef).onDestroy(acquitAll);
  }

  /** Reads the counts, once. Call it before anything is restored. */
  readCounts(): Promise<void> {
    return (this.counted ??= this.count());
  }

  isSuspect(run: string): boolean {
    return this.crashesOf(run) >= CRASHES_BEFORE_ASKING;
  }

  /** Counts a crash in advance, since a page that hangs or dies can record nothing. */
  restoring(run: string): void {
    this.setCount(run, this.crashesOf(run) + 1);
    if (this.onProbation.has(run)) return;
    this.onProbation.set(run, this.starts.begin(run));
    this.runtime.setTimer(() => this.acquit(run), PROBATION_MS);
  }

  errorOccurred(): void {
    for (const [run, end] of this.onProbation) {
      this.failed.add(run);
      end();
    }
    this.onProbation.clear();
  }

  /** Tabs that open together each count in advance. One that is still alive has not crashed. */
  private async count(): Promise<void> {
    const counts = this.page.notes('localStorage', NOTE);
    if (!counts.size) return;
    const alive = await this.starts.among([...counts.keys()]);
    const countsAfter = this.page.notes('localStorage', NOTE);
    for (const [run, count] of counts) {
      const wasAcquitted = !countsAfter.has(run);
      this.crashesAtStart.set(run, wasAcquitted ? 0 : Number(count) - Number(alive.includes(run)));
    }
  }

  private crashesOf(run: string): number {
    return this.crashesAtStart.get(run) ?? 0;
  }

  private acquit(run: string): void {
    const end = this.onProbation.get(run);
    if (!end) return;
    this.onProbation.delete(run);
    this.setCount(run, undefined);
    end();
  }

  private setCount(run: string, count: number | undefined): void {
    this.page.setNote('localStorage', NOTE + run, count?.toString());
  }
}
