import { inject, Injectable, untracked } from '@angular/core';
import { injectRuntime } from '../engine/angular-runtime';
import { Engine } from '../engine/engine';
import { Page } from '../engine/page';

/** A full page load asks a moment after it has been requested. */
const LEAVING_MS = 1000;
/** Leaving does not wait longer than this for a store that hangs. */
export const SAVE_TIMEOUT_MS = 3000;

/** Has the browser ask before unloading, and only then listens: a listener slows every navigation. */
@Injectable({ providedIn: 'root' })
export class UnloadPrompt {
  private readonly engine = inject(Engine);
  private readonly page = inject(Page);
  private readonly runtime = injectRuntime();
  private writes = 0;
  private navigating = 0;
  private unloading = 0;
  private removeListener?: () => void;

  constructor() {
    this.engine.statusListeners.add(() => this.update());
  }

  get hasWritesInFlight(): boolean {
    return this.writes > 0;
  }

  /** Whether the application is taking the person elsewhere, with their work saved. */
  get isLeaving(): boolean {
    return this.navigating > 0;
  }

  /** Counts a write request until the returned function is called, once or more. */
  beginWrite(): () => void {
    let open = true;
    this.writes++;
    this.update();
    return () => {
      if (open) this.writes--;
      open = false;
      this.update();
    };
  }

  async saveAndLeave(leave: () => unknown): Promise<void> {
    await this.engine.within(SAVE_TIMEOUT_MS, this.engine.saveNow());
    if (!untracked(() => this.engine.isSafe())) return void (await leave());
    this.navigating++;
    this.unloading++;
    try {
      await leave();
    } finally {
      this.navigating--;
      this.runtime.setTimer(() => this.unloading--, LEAVING_MS);
    }
  }

  private update(): void {
    if (this.isNeeded() === !!this.removeListener) return;
    this.removeListener = this.removeListener
      ? void this.removeListener()
      : this.page.on('beforeunload', (event) => this.ask(event));
  }

  private isNeeded(): boolean {
    const { options, workspace } = this.engine;
    if (this.writes || workspace.hasUnsavedWork) return true;
    for (const task of workspace.tasks.values()) {
      if ((task.spec.confirmUnload ?? options.confirmUnload ?? true) && task.isDirty) return true;
    }
    return false;
  }

  private ask(event: Event): void {
    void this.engine.saveNow();
    const isExcused = this.unloading > 0 && !this.engine.workspace.hasUnsavedWork;
    if (this.isNeeded() && !isExcused) event.preventDefault();
  }
}
