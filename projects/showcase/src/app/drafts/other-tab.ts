import { createApplication } from '@angular/platform-browser';
import {
  DraftsService,
  provideStateRecovery,
  TaskDefinition,
  TasksStateService,
  withEncryption,
} from 'ngx-holdfast';
import { startSettings } from '../start-settings';
import { replaceMethod } from './storage-faults';

interface Visit {
  readonly task: TaskDefinition<{ text: string }>;
  readonly text: string;
  readonly user: string | null;
  readonly key?: Uint8Array;
}

/** Types into a task from a second application, which this tab does not hear: as if it were frozen. */
export async function typeInAnotherTab({ task, text, user, key }: Visit): Promise<void> {
  const unmute = replaceMethod(BroadcastChannel.prototype, 'postMessage', () => undefined);
  const encryption = withEncryption({ keys: key && (() => [key]) });
  const features = key || startSettings.encrypt.get() ? [encryption] : [];
  const application = await createApplication({
    providers: [provideStateRecovery({ appId: 'showcase', restorePrompt: null }, ...features)],
  });
  try {
    const tasks = application.injector.get(TasksStateService);
    await application.injector.get(DraftsService).setUser(user);
    tasks.get(task).text = text;
    await tasks.save();
  } finally {
    application.destroy();
    unmute();
  }
}
