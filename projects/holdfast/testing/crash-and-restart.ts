import { ApplicationInitStatus } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { TasksStateService, ɵEngine } from 'ngx-holdfast';
import { Profile } from './profile';

/** A message, which fake timers do not hold up. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => (port1.close(), resolve());
    port2.postMessage(null);
  });
}

/**
 * Does to the `TestBed` what a killed browser does to an application, and starts it again. Edits
 * that were made are stored. Nothing that waits for a pause, a blur or the closing page gets to run.
 *
 * ```ts
 * const setUp = () => TestBed.configureTestingModule({ providers: [provideStateRecoveryTesting()] });
 * beforeEach(setUp);
 * // …type, and then:
 * await crashAndRestart(setUp);
 * ```
 *
 * @param setUp Configures the `TestBed` again. It may stand for a later release.
 */
export async function crashAndRestart(setUp: () => unknown): Promise<void> {
  const profile = TestBed.inject(Profile, null);
  if (!profile)
    throw new Error('[holdfast] crashAndRestart() needs provideStateRecoveryTesting().');
  const tasks = TestBed.inject(TasksStateService);
  // With `waitForUser` and no user, that would never come.
  if (TestBed.inject(ɵEngine).users.isKnown) await tasks.whenReady();
  do await nextTask();
  while (tasks.status() === 'saving');
  const left = profile.afterKill();
  TestBed.resetTestingModule();
  await setUp();
  TestBed.overrideProvider(Profile, { useValue: left });
  await TestBed.inject(ApplicationInitStatus).donePromise;
}
