import { InjectionToken, Signal, Type } from '@angular/core';
import { DraftStore, RestoreMode } from 'ngx-holdfast/storage';
import { Serializer, TypeOptions } from 'ngx-holdfast/tracking';
import type { ExitDialog } from '../leaving/exit-dialog';

/** A built-in store, or the name of one in {@link StateRecoveryOptions.stores}. */
export type StoreName = 'indexedDB' | 'local' | 'session' | 'memory' | (string & {});

/** What a task may set for itself, and the application for all tasks. */
export interface StorageOptions extends TypeOptions {
  /** Where drafts are kept. Default: `'indexedDB'`. */
  readonly store?: StoreName;
  /** Milliseconds from the last edit until a draft expires, or `Infinity`. Default: 90 days. */
  readonly expiresAfter?: number;
  readonly serializer?: Serializer;
  /** Whether the browser asks before it closes a page with a dirty task. Default: `true`. */
  readonly confirmUnload?: boolean;
}

export interface StateRecoveryOptions extends StorageOptions {
  /** Keeps applications on one origin apart. Changing it hides what is stored. Default: `'app'`. */
  readonly appId?: string;
  /** `'auto'` restores silently, `'ask'` shows a prompt, `'manual'` waits for `load()`. */
  readonly restore?: RestoreMode;
  /** Shown while `DraftsService.offered()` is not empty. `null` shows nothing. */
  readonly restorePrompt?: Type<unknown> | null;
  /** What `confirmExit` asks with. */
  readonly exitDialog?: ExitDialog;
  /** The application's own stores, by name. The function runs in an injection context. */
  readonly stores?: () => Readonly<Record<string, DraftStore>>;
  /**
   * Who is signed in: a signal, or a function that injects one or reads it. It gives the user's id,
   * `null` for nobody, or `undefined` while that is not known yet.
   *
   * ```ts
   * provideStateRecovery({ user: () => inject(Auth).userId });
   * ```
   */
  readonly user?: () => string | null | undefined | Signal<string | null | undefined>;
  /** Milliseconds for which a discarded draft can be restored. `0` keeps none. Default: 7 days. */
  readonly keepDiscarded?: number;
  /** Whether to tell the person what a request with `finishesTask` has left unsent. Default: `true`. */
  readonly unsentNotice?: boolean;
  /** Restores nothing until `DraftsService.setUser()` has been called. */
  readonly waitForUser?: boolean;
  /** Asks the browser, at the first unsaved work, never to evict this site's storage. */
  readonly persistStorage?: boolean;
  /** The most characters in one draft, and the most bytes in one file. Default: 100 million. */
  readonly maxSize?: number;
}

export const OPTIONS = new InjectionToken<StateRecoveryOptions>('Holdfast options', {
  factory: () => ({}),
});

export function checkOptions({
  appId,
  restore,
  maxSize,
  expiresAfter,
  keepDiscarded,
  user,
}: StateRecoveryOptions): void {
  const refuse = (name: string, value: unknown, expected: string) => {
    throw new Error(`[holdfast] \`${name}\` is ${JSON.stringify(value)}. It must be ${expected}.`);
  };
  if (appId !== undefined && (typeof appId !== 'string' || !appId))
    refuse('appId', appId, 'a name');
  if (restore !== undefined && !['auto', 'ask', 'manual'].includes(restore)) {
    refuse('restore', restore, `'auto', 'ask' or 'manual'`);
  }
  if (user !== undefined && typeof user !== 'function')
    refuse('user', user, 'a signal or a function');
  if (keepDiscarded !== undefined && !(typeof keepDiscarded === 'number' && keepDiscarded >= 0)) {
    refuse('keepDiscarded', keepDiscarded, 'a number from 0');
  }
  for (const [name, value] of Object.entries({ maxSize, expiresAfter })) {
    if (value !== undefined && !(typeof value === 'number' && value > 0)) {
      refuse(name, value, 'a number above 0');
    }
  }
}
