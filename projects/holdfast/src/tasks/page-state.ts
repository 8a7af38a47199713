import {
  DestroyRef,
  inject,
  InjectionToken,
  Injector,
  Provider,
  runInInjectionContext,
} from '@angular/core';
import { ActivatedRouteSnapshot, NavigationEnd, Router } from '@angular/router';
import { someRoute } from '../leaving/route-tree';
import { StateContainer } from './state-container';
import { instantiate, StateFactory } from './tasks-state.service';
import { UnstoredState } from './unstored-state';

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
      const state = new UnstoredState(createInContext);
      onRouteLeft(provider, () => state.reset());
      return StateContainer.ɵof<T>(state);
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
