import { HttpContext, HttpContextToken } from '@angular/common/http';
import { keyOf, TaskKey } from '../tasks/define-task';

export const FINISHED_TASKS = new HttpContextToken<readonly string[]>(() => []);
export const IN_BACKGROUND = new HttpContextToken(() => false);

/**
 * Makes a request end a task when it succeeds. If the person edits while it is in flight, the task
 * goes on, with what was sent as its baseline, and `TasksStateService.unsent()` says what is left. It
 * needs the interceptor.
 *
 * ```ts
 * this.http.post(url, body, { context: finishesTask(CHECKOUT) });
 * ```
 */
export function finishesTask(task: TaskKey, context = new HttpContext()): HttpContext {
  return context.set(FINISHED_TASKS, [...context.get(FINISHED_TASKS), keyOf(task)]);
}

/** Marks a request that is no work of the person's, such as analytics. It causes no prompt. */
export function inBackground(context = new HttpContext()): HttpContext {
  return context.set(IN_BACKGROUND, true);
}
