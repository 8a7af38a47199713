import { DOCUMENT, inject } from '@angular/core';
import { CanActivateFn } from '@angular/router';
import { injectTask, TasksStateService, ValuesService } from 'ngx-holdfast';
import { ORDER, THEME } from './order';

const waiting: (() => void)[] = [];

function meet(count: number): Promise<void> {
  return new Promise((resolve) => {
    if (waiting.push(resolve) === count) waiting.splice(0).forEach((release) => release());
  });
}

/**
 * `?name=` edits the task and a value. `?meet=3` then waits until three requests have come this
 * far, so that they overlap for certain. `?touch` reaches for storage, to try the traps.
 */
export const followQuery: CanActivateFn = async ({ queryParamMap: query }) => {
  const [tasks, values] = [inject(TasksStateService), inject(ValuesService)];
  if (query.has('touch')) {
    const window = inject(DOCUMENT).defaultView;
    await Promise.allSettled(
      [async () => indexedDB, async () => window?.localStorage].map((touch) => touch()),
    );
  }
  const name = query.get('name');
  if (name) {
    const order = injectTask(ORDER);
    order.name = name;
    order.lines.push(`Gift for ${name}`);
    await values.set(THEME, `Theme of ${name}`);
    await tasks.save();
  }
  if (query.has('meet')) await meet(Number(query.get('meet')));
  return true;
};
