import { InjectionToken } from '@angular/core';
import { TaskKey } from 'ngx-holdfast';
import { DAY_MS } from 'ngx-holdfast/storage';

export interface ServerDraftsOptions {
  /** Where the draft service is. Default: `'/api/drafts'`. */
  readonly url?: string;
  /** The tasks that follow their user, each with its tasks per record. Default: all. */
  readonly tasks?: readonly TaskKey[];
  /** Whether to sync at all, such as by a person's choice. Reactive, and in an injection context. */
  readonly enabled?: () => boolean;
  /**
   * Milliseconds between looks at what other devices have written, while the page is visible.
   * With `Infinity`, call `ServerDraftsService.sync()` instead. Default: 30 seconds.
   */
  readonly pollInterval?: number;
}

export const SERVER_DRAFTS = new InjectionToken<ServerDraftsOptions>(
  'withServerDrafts() in provideStateRecovery()',
);

export function checkOptions({ url, pollInterval = Infinity }: ServerDraftsOptions): void {
  if (url !== undefined && (typeof url !== 'string' || !/^[^?#]+$/.test(url))) {
    throw new Error(
      `[holdfast] \`url\` in withServerDrafts() is ${JSON.stringify(url)}. Give an address with no query, such as "/api/drafts".`,
    );
  }
  if (pollInterval !== Infinity && !(pollInterval >= 1000 && pollInterval <= DAY_MS)) {
    throw new Error(
      `[holdfast] \`pollInterval\` is ${pollInterval}. Give milliseconds from 1000 up to a day, or Infinity.`,
    );
  }
}
