import { computed, effect, inject, Injector, runInInjectionContext } from '@angular/core';
import { Engine } from '../engine/engine';

/** Keeps the drafts with whoever the option `user` says is signed in. */
export function followUser(): void {
  const { options, users } = inject(Engine);
  const injector = inject(Injector);
  const { user: source } = options;
  if (!source) return;
  const user = computed(() => {
    const answer = runInInjectionContext(injector, source);
    return typeof answer === 'function' ? answer() : answer;
  });
  // An effect alone runs too late for the first render to have the user's drafts.
  users.watch(user);
  effect(() => {
    users.update();
    user(); // Read only so that a change runs this effect again.
  });
}
