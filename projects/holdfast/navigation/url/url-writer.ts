import {
  DestroyRef,
  ErrorHandler,
  inject,
  Injectable,
  NgZone,
  signal,
  untracked,
} from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { ActivatedRoute, Router, UrlTree } from '@angular/router';
import { Change, changedUrl } from './changed-url';
import { HistoryBudget } from './history-budget';
import { isSameName, textsIn } from './names';
import { FROM_SIGNALS, isFromSignals, Stage, stageOf } from './navigation-stages';

/** A guard that answers each write with a navigation of its own would otherwise never be done. */
const MAX_ATTEMPTS = 5;

type Target = Omit<Change, 'text'>;

interface Write extends Change {
  readonly pushes: boolean;
  attempts: number;
}

const isSameTarget = (a: Target, b: Target) =>
  a.place === b.place && isSameName(a.name, b.name) && (a.place === 'query' || a.route === b.route);

/**
 * Takes writes to the URL, one navigation at a time. Signals show a write until it has arrived, so a
 * navigation that ends late cannot bring back an older value.
 */
@Injectable({ providedIn: 'root' })
export class UrlWriter {
  private readonly router = inject(Router);
  private readonly zone = inject(NgZone);
  private readonly errors = inject(ErrorHandler);
  private readonly lifetime = inject(DestroyRef);
  private readonly budget = new HistoryBudget();

  private readonly writes = signal<readonly Write[]>([]);
  private isBusy = false;
  private lastStage?: Stage;
  private wasOvertaken = false;
  /** Someone else's navigation, and the writes that were waiting when it began. */
  private other?: { from: UrlTree; older: readonly Write[]; isTraversal: boolean };

  constructor() {
    this.router.events.pipe(takeUntilDestroyed()).subscribe((event) => {
      const stage = stageOf(event);
      if (stage) untracked(() => this.follow(stage));
    });
  }

  /** A write that has not reached the URL. Reactive. */
  pending(target: Target): Change | undefined {
    return this.writes().find((write) => isSameTarget(write, target));
  }

  /** Call it untracked. */
  write(change: Change, wantsPush: boolean): void {
    const earlier = this.writes().find((write) => isSameTarget(write, change));
    // A page that pushed as it opened could not be left with Back.
    const isOpening = !!this.router.currentNavigation() && !isFromSignals(this.router);
    const pushes = (wantsPush && !isOpening) || (!!earlier?.pushes && !earlier.attempts);
    this.drop((write) => write === earlier);
    this.writes.update((writes) => [...writes, { ...change, pushes, attempts: 0 }]);
    this.schedule();
  }

  private follow(stage: Stage): void {
    const { router } = this;
    if (isFromSignals(router)) {
      this.wasOvertaken ||= stage === 'overtaken';
    } else if (stage === 'start' && this.lastStage !== 'redirected') {
      const isTraversal = router.currentNavigation()?.trigger !== 'imperative';
      this.other = { from: router.parseUrl(router.url), older: this.writes(), isTraversal };
    } else if (stage === 'arrived' && this.other) {
      const [{ from, older, isTraversal }, to] = [this.other, router.parseUrl(router.url)];
      const textIn = ({ root, queryParams }: UrlTree, { place, name }: Write) =>
        place === 'path'
          ? new UrlTree(root).toString()
          : JSON.stringify(textsIn(queryParams, name));
      const isOverruled = (write: Write) =>
        isTraversal || write.attempts >= MAX_ATTEMPTS || textIn(from, write) !== textIn(to, write);
      this.drop((write) => older.includes(write) && isOverruled(write));
    }
    if (stage === 'arrived') this.drop((write) => !this.isShown(write.route));
    this.lastStage = stage;
    this.schedule();
  }

  private schedule(): void {
    if (this.isBusy || this.writes().every(({ attempts }) => attempts >= MAX_ATTEMPTS)) return;
    this.isBusy = true;
    const [wait, send] = [this.budget.wait(), () => void this.send()];
    this.zone.run(() => (wait ? setTimeout(send, wait) : void Promise.resolve().then(send)));
  }

  private async send(): Promise<void> {
    const { router } = this;
    const hasStarted = router.navigated || router.lastSuccessfulNavigation();
    if (this.lifetime.destroyed || !hasStarted || router.currentNavigation()) {
      this.isBusy = false;
      return;
    }
    this.drop((write) => !this.isShown(write.route));
    const sent = this.writes();
    try {
      if (await this.navigate(sent)) this.drop((write) => sent.includes(write));
    } catch (error) {
      // What was typed stays, and goes with the next write.
      sent.forEach((write) => (write.attempts = MAX_ATTEMPTS));
      this.drop((write) => sent.includes(write) && write.place === 'path');
      this.errors.handleError(error);
    } finally {
      this.isBusy = false;
      this.schedule();
    }
  }

  /** False when another navigation has cut it short. */
  private async navigate(writes: readonly Write[]): Promise<boolean> {
    const { router } = this;
    const url = changedUrl(router, writes);
    if (router.serializeUrl(url) === router.url) return true;
    const replaceUrl = !writes.some(({ pushes }) => pushes);
    const state = replaceUrl ? router.lastSuccessfulNavigation()?.extras.state : undefined;
    writes.forEach((write) => write.attempts++);
    this.budget.spend();
    this.wasOvertaken = false;
    const stayPut = { scroll: 'manual', focusReset: 'manual' } as const;
    await router.navigateByUrl(url, { ...stayPut, replaceUrl, state, info: FROM_SIGNALS });
    return !this.wasOvertaken;
  }

  private isShown(route: ActivatedRoute, from = this.router.routerState.root): boolean {
    return route === from || from.children.some((child) => this.isShown(route, child));
  }

  private drop(isDropped: (write: Write) => boolean): void {
    const writes = untracked(this.writes);
    if (writes.some(isDropped)) this.writes.set(writes.filter((write) => !isDropped(write)));
  }
}
