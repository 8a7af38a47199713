import { computed, DestroyRef, inject, NgZone, Signal, untracked } from '@angular/core';
import { SaveStatus } from 'ngx-holdfast/storage';
import { Change, holds, TrackedState } from 'ngx-holdfast/tracking';
import { BehaviorSubject, distinctUntilChanged, map, Observable } from 'rxjs';
import { injectRuntime } from '../engine/angular-runtime';

/** What a container shows: a task, or the state of a page. */
export interface ContainerSource {
  readonly tracked?: TrackedState;
  readonly isDirty: boolean;
  readonly status: SaveStatus;
  readonly listeners: Set<(change?: Change) => void>;
  track(): this;
  rebase(): void;
}

/** State as signals and as an Observable, on a `BehaviorSubject`. To change the state, mutate it. */
export class StateContainer<T> {
  /** The live state. It notifies after each edit, at any depth. */
  readonly state: Signal<T>;
  /** Emits the live state on subscription, and after each edit. */
  readonly state$: Observable<T>;
  /** Whether the state differs from its baseline. */
  readonly isDirty: Signal<boolean> = computed(() => this.source.track().isDirty);
  readonly status: Signal<SaveStatus> = computed(() => this.source.track().status);

  private readonly subject: BehaviorSubject<T>;
  private change?: Change;

  /** Not for applications, which use `TasksStateService.container()` and `providePageState()`. */
  static ɵof<T>(source: ContainerSource): StateContainer<T> {
    return new StateContainer<T>(source);
  }

  private constructor(private readonly source: ContainerSource) {
    const zone = inject(NgZone);
    const revision = injectRuntime().createCell();
    inject(DestroyRef).onDestroy(() => this.subject.complete());
    const current = () => source.tracked?.state as T;
    this.subject = new BehaviorSubject(current());
    this.state$ = this.subject.asObservable();
    this.state = computed(() => (revision.read(), current()), { equal: () => false });
    source.listeners.add((change) => {
      if (change?.hidden) return;
      revision.changed();
      const emit = () => {
        const outer = this.change;
        this.change = change;
        this.subject.next(current());
        this.change = outer;
      };
      // A restore, or an edit in another tab, arrives outside the zone.
      untracked(this.subject.observed && !NgZone.isInAngularZone() ? () => zone.run(emit) : emit);
    });
  }

  /** Emits when the result is another value, or is a part of the state and is edited inside. */
  select<R>(project: (state: T) => R): Observable<R> {
    const isEdited = (value: R) => {
      const { change } = this;
      return change ? holds(value, change.target) : typeof value === 'object' && value !== null;
    };
    return this.state$.pipe(
      map((state) => project(state)),
      distinctUntilChanged((before, now) => Object.is(before, now) && !isEdited(now)),
    );
  }

  /** Makes the present state the baseline: after loading a record into it, or saving one from it. */
  markClean(): void {
    untracked(() => this.source.rebase());
  }
}
