import {
  DestroyRef,
  inject,
  InjectionToken,
  Injector,
  Provider,
  runInInjectionContext,
} from '@angular/core';
import { ActivatedRouteSnapshot, NavigationEnd, Router } from '@angular/router';
import { SaveStatus } from 'ngx-holdfast/storage';
import {
  Cell,
  Change,
  encodeSnapshot,
  FileTable,
  Graph,
  handOver,
  Runtime,
  TrackedState,
  TypeOptions,
  TypeRegistry,
} from 'ngx-holdfast/tracking';
import { injectRuntime } from '../engine/angular-runtime';
import { someRoute } from '../leaving/route-tree';
import { OPTIONS } from '../setup/options';
import { ContainerSource, StateContainer } from './state-container';
import { instantiate, StateFactory } from './tasks-state.service';

/** With no journal to compact, removed objects are let go after this many edits. */
const EDITS_BETWEEN_SWEEPS = 10_000;

class PageState implements ContainerSource {
  readonly listeners = new Set<(change?: Change) => void>();
  tracked: TrackedState;

  private readonly cell: Cell;
  private edits = 0;

  constructor(
    private readonly create: () => object,
    private readonly runtime: Runtime,
    private readonly types: TypeOptions,
  ) {
    this.cell = runtime.createCell();
    this.tracked = this.fresh();
  }

  get isDirty(): boolean {
    return this.tracked.baseline.isDirty();
  }

  get status(): SaveStatus {
    return this.isDirty ? 'not-saved' : 'saved';
  }

  track(): this {
    this.cell.read();
    return this;
  }

  rebase(): void {
    this.tracked.rebase();
    this.cell.changed();
  }

  reset(): void {
    const previous = this.tracked;
    previous.onChange = undefined;
    this.tracked = this.fresh();
    handOver(previous, this.tracked, false)();
    this.notify();
  }

  private fresh(): TrackedState {
    const graph = new Graph(new TypeRegistry(this.types), this.runtime);
    const tracked = TrackedState.of(graph, this.create(), { files: new FileTable(() => '') });
    tracked.onChange = (change) => {
      if (++this.edits % EDITS_BETWEEN_SWEEPS === 0) encodeSnapshot(tracked);
      this.notify(change);
    };
    return tracked;
  }

  private notify(change?: Change): void {
    this.cell.changed();
    this.listeners.forEach((listener) => listener(change));
  }
}

/**
 * State for one component or route and its children. It is not stored, and is gone when the
 * component is destroyed or the route is left.
 *
 * ```ts
 * const FILTER = new InjectionToken<StateContainer<{ text: string }>>('filter');
 *
 * providers: [providePageState(FILTER, () => ({ text: '' }))]
 * readonly filter = inject(FILTER).state();
 * ```
 */
export function providePageState<T extends object>(
  token: InjectionToken<StateContainer<T>>,
  create: StateFactory<T>,
): Provider {
  const provider: Provider = {
    provide: token,
    useFactory: () => {
      const injector = inject(Injector);
      const createInContext = () => runInInjectionContext(injector, () => instantiate(create));
      const state = new PageState(createInContext, injectRuntime(), inject(OPTIONS));
      onRouteLeft(provider, () => state.reset());
      return new StateContainer<T>(state);
    },
  };
  return provider;
}

/** A route's injector outlives the visit, so its state has to be emptied by hand. */
function onRouteLeft(provider: Provider, reset: () => void): void {
  const router = inject(Router);
  const provides = ({ routeConfig }: ActivatedRouteSnapshot) =>
    !!(routeConfig?.providers as unknown[] | undefined)?.flat(8).includes(provider);
  const isActive = () => someRoute(router.routerState.snapshot.root, provides);
  let wasActive = isActive();
  const subscription = router.events.subscribe((event) => {
    if (!(event instanceof NavigationEnd)) return;
    if (wasActive && !isActive()) reset();
    wasActive = isActive();
  });
  inject(DestroyRef).onDestroy(() => subscription.unsubscribe());
}
