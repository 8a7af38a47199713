import { inject, Injector, isDevMode, runInInjectionContext } from '@angular/core';
import {
  ActivatedRouteSnapshot,
  CanDeactivateFn,
  Router,
  ROUTER_CONFIGURATION,
  RouterStateSnapshot,
} from '@angular/router';
import { Engine } from '../engine/engine';
import { keyOf, RecordId, TaskKey } from '../tasks/define-task';
import { TasksStateService } from '../tasks/tasks-state.service';
import { openExitDialog } from './exit-dialog';
import { someRoute } from './route-tree';
import { UnloadPrompt } from './unload-prompt';

type KeyFinder = (route: ActivatedRouteSnapshot) => string;

const keyFinders = new WeakMap<object, KeyFinder>();
/** A parent and a child route may both guard one task. Each navigation asks once. */
const answers = new WeakMap<RouterStateSnapshot, Map<string, Promise<boolean>>>();

/**
 * A `canDeactivate` guard that offers Stay, Keep draft and Discard while the task is dirty or a
 * write request is in flight. It does not ask on the way to another route that guards the same task.
 *
 * ```ts
 * { path: 'checkout', component: CheckoutPage, canDeactivate: [confirmExit(CHECKOUT)] }
 * { path: 'orders/:id', component: OrderPage, canDeactivate: [confirmExit(ORDER, (route) => route.params['id'])] }
 * ```
 */
export function confirmExit(
  task: TaskKey,
  idOf?: (route: ActivatedRouteSnapshot) => RecordId,
): CanDeactivateFn<unknown> {
  const findKey: KeyFinder = (route) => keyOf(task) + (idOf ? `/${idOf(route)}` : '');
  const guard: CanDeactivateFn<unknown> = (_component, route, _state, next) => {
    const key = findKey(route);
    if (someRoute(next.root, (each) => guards(each, key))) return true;
    const asked = answers.get(next) ?? new Map<string, Promise<boolean>>();
    const answer = asked.get(key) ?? mayLeave(key);
    answers.set(next, asked.set(key, answer));
    return answer;
  };
  keyFinders.set(guard, findKey);
  return guard;
}

function guards(route: ActivatedRouteSnapshot, key: string): boolean {
  const all = (route.routeConfig?.canDeactivate ?? []) as object[];
  return all.some((guard) => keyFinders.get(guard)?.(route) === key);
}

async function mayLeave(key: string): Promise<boolean> {
  const [tasks, engine, prompt] = [inject(TasksStateService), inject(Engine), inject(UnloadPrompt)];
  const [router, injector] = [inject(Router), inject(Injector)];
  void engine.saveNow();
  const [dirty, sending] = [tasks.isDirty(key), prompt.hasWritesInFlight];
  if (prompt.isLeaving || !(dirty || sending)) return true;
  warnOfBrokenHistory();

  const navigation = router.currentNavigation()?.id;
  const abort = new AbortController();
  const subscription = router.events.subscribe((event) => {
    if ('id' in event && event.id !== navigation) abort.abort();
  });
  try {
    const ask = engine.options.exitDialog ?? openExitDialog;
    const request = { key, dirty, sending, signal: abort.signal };
    const choice = await runInInjectionContext(injector, () => ask(request));
    if (abort.signal.aborted) return false;
    if (choice === 'discard') tasks.discard(key);
    return choice === 'keep' || choice === 'discard';
  } finally {
    subscription.unsubscribe();
  }
}

function warnOfBrokenHistory(): void {
  if (!isDevMode() || inject(ROUTER_CONFIGURATION).canceledNavigationResolution === 'computed')
    return;
  console.warn(
    "[holdfast] After Back and Stay, the router will overwrite the previous page in the history. Add withRouterConfig({ canceledNavigationResolution: 'computed' }) to provideRouter().",
  );
}
