import { provideEnvironmentInitializer } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { provideStateRecovery, TasksStateService, withEncryption } from 'ngx-holdfast';
import { Start } from '../contender';
import { Orders } from '../rows';

const KEY = 'orders';

async function launch(encrypted: boolean) {
  let startedAt = 0;
  const { injector } = await createApplication({
    providers: [
      provideEnvironmentInitializer(() => (startedAt = performance.now())),
      encrypted ? provideStateRecovery(withEncryption()) : provideStateRecovery(),
    ],
  });
  const tasks = injector.get(TasksStateService);
  await tasks.whenReady();
  return { tasks, startedAt };
}

/** Waits without `save()`, which would add a checkpoint that typing does not cause. */
async function whenSaved(tasks: TasksStateService): Promise<void> {
  do await new Promise((resolve) => setTimeout(resolve));
  while (tasks.status() === 'saving');
  if (tasks.status() !== 'saved') throw new Error(`The task's status is ${tasks.status()}.`);
}

export function starter(encrypted: boolean): Start {
  return async (orders) => {
    const { tasks } = await launch(encrypted);
    const state = tasks.get(KEY, () => orders);
    await tasks.save();
    return {
      edit: (index, note) => void (state.rows[index].note = note),
      saved: () => whenSaved(tasks),
    };
  };
}

/** Timed from before Holdfast's services are made until the last row has been read. */
export async function restore(encrypted: boolean): Promise<{ orders: Orders; time: number }> {
  const { tasks, startedAt } = await launch(encrypted);
  const orders = tasks.get<Orders>(KEY, () => ({ rows: [] }));
  if (!orders.rows.at(-1)?.note) throw new Error('The draft was not restored.');
  return { orders, time: performance.now() - startedAt };
}
