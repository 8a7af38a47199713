import { inject, Injectable } from '@angular/core';
import { Page } from './page';

/** Where there are no locks, a restore that began this recently is taken to be under way. */
const RECENT_MS = 10_000;

/** Tells a restore that another tab is still busy with from one whose page has died. */
@Injectable({ providedIn: 'root' })
export class LiveStarts {
  private readonly page = inject(Page);
  /** Only secure pages have them. The browser releases those of a page that dies. */
  private readonly locks = this.page.window?.navigator.locks as LockManager | undefined;

  /** Shows other tabs that this one is restoring a run, until the returned function is called. */
  begin(run: string): () => void {
    const name = this.nameOf(run);
    if (!this.locks) {
      this.page.setNote('localStorage', name, String(Date.now()));
      return () => void this.page.setNote('localStorage', name, undefined);
    }
    let release = (): void => undefined;
    const released = new Promise<void>((resolve) => (release = resolve));
    this.locks.request(name, { mode: 'shared' }, () => released).catch(() => undefined);
    return release;
  }

  /** Those of `runs` that a living page is restoring. Never rejects. */
  async among(runs: readonly string[]): Promise<string[]> {
    if (!this.locks) return runs.filter((run) => this.isRecent(run));
    const { held = [] } = await this.locks.query().catch((): LockManagerSnapshot => ({}));
    return runs.filter((run) => held.some(({ name }) => name === this.nameOf(run)));
  }

  private isRecent(run: string): boolean {
    const begunAt = Number(this.page.note('localStorage', this.nameOf(run)));
    return Math.abs(Date.now() - begunAt) < RECENT_MS;
  }

  private nameOf(run: string): string {
    return `holdfast-restoring/${run}`;
  }
}
