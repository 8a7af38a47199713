import { inject, Injectable, Injector, untracked } from '@angular/core';
import { CrashGuard } from '../engine/crash-guard';
import { Engine } from '../engine/engine';

/** `saved` resolves to whether all work would now come back after a reload. */
export type ErrorListener = (error: unknown, saved: Promise<boolean>) => unknown;

@Injectable({ providedIn: 'root' })
export class ErrorRelay {
  readonly listeners = new Set<ErrorListener>();
  /** The handlers that pass through here already. */
  readonly handlers = new WeakSet<object>();

  private readonly injector = inject(Injector);
  private relaying = false;

  /** Saves, tells the listeners, and then calls `passOn`, whatever has failed before. */
  relay(error: unknown, passOn: () => void): void {
    if (this.relaying) return passOn();
    this.relaying = true;
    try {
      untracked(() => this.saveAndNotify(error));
      passOn();
    } finally {
      this.relaying = false;
    }
  }

  private saveAndNotify(error: unknown): void {
    const saved = this.save().catch((failure: unknown) => (console.error(failure), false));
    for (const listener of [...this.listeners]) {
      (async () => listener(error, saved))().catch(console.error);
    }
  }

  private async save(): Promise<boolean> {
    // Not in the constructor: this is created with the ErrorHandler, before anything else.
    const engine = this.injector.get(Engine);
    this.injector.get(CrashGuard).errorOccurred();
    await engine.saveNow();
    return engine.isSafe();
  }
}
