import { HttpClient } from '@angular/common/http';
import { DestroyRef, inject, Injectable, Injector, signal, untracked } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { Router } from '@angular/router';
import { inBackground, ɵPage } from 'ngx-holdfast';
import { TempDataKey, TempValues } from 'ngx-holdfast/temp-values';
import { firstValueFrom } from 'rxjs';
import { isFromSignals, Stage, stageOf } from '../url/navigation-stages';

const MAX_BYTES = 100_000;
const NOTE = 'temp-data';

/**
 * Flash data: values for the next page of this tab. One that has been read goes with the next
 * navigation or page load.
 *
 * ```ts
 * this.tempData.set('message', 'The order was saved.');
 * await this.router.navigate(['/orders']);
 *
 * readonly message = inject(TempData).get<string>('message');
 * ```
 */
@Injectable({ providedIn: 'root' })
export class TempData {
  private readonly page = inject(ɵPage);
  private readonly router = inject(Router);
  private readonly injector = inject(Injector);
  private readonly values = new TempValues(MAX_BYTES);
  private readonly revision = signal(0);

  /** During a navigation: the values that it takes away if it arrives. */
  private leaving?: Set<object>;
  private kept: { isRead: boolean; isKept: boolean }[] = [];
  private isHidden = false;

  constructor() {
    this.takeOver();
    this.page.on('pagehide', () => this.handOver());
    this.page.on('pageshow', () => this.isHidden && this.takeOver());
    inject(DestroyRef).onDestroy(() => this.handOver());
    this.router.events.pipe(takeUntilDestroyed()).subscribe((event) => {
      if (!isFromSignals(this.router)) this.follow(stageOf(event));
    });
  }

  /** The value must be plain JSON. */
  set<T>(key: string | TempDataKey<T>, value: NoInfer<T>): void {
    this.values.set(key, value);
    this.changed();
  }

  /** Reads a value and marks it for removal. It can be read again until the next navigation. Reactive. */
  get<T = unknown>(key: string | TempDataKey<T>): T | undefined {
    const entry = this.find(key);
    if (entry) entry.isRead = true;
    return entry?.value as T | undefined;
  }

  /** Reads a value and leaves it for a later page. Reactive. */
  peek<T = unknown>(key: string | TempDataKey<T>): T | undefined {
    return this.find(key)?.value as T | undefined;
  }

  /** Retains one value, or all, through the next navigation, even if it is read. */
  keep(key?: string | TempDataKey<unknown>): void {
    this.values.keep(key);
    // A guard may keep what the navigation was about to take.
    for (const entry of this.values.entries.values())
      if (entry.isKept && this.leaving?.delete(entry)) entry.isRead = entry.isKept = false;
    this.changed();
  }

  /** Deletes one value, or all, at once. */
  delete(key?: string | TempDataKey<unknown>): void {
    if (key === undefined) this.values.entries.clear();
    else this.values.set(key, undefined);
    this.changed();
  }

  /**
   * Takes over the values that the server has set, from the `client.path` of its middleware. Under
   * server rendering it leaves them for the browser.
   */
  async load(url: string): Promise<void> {
    if (!this.page.window) return;
    const http = this.injector.get(HttpClient);
    const values = await firstValueFrom(http.post<unknown>(url, {}, { context: inBackground() }));
    if (!values || typeof values !== 'object' || Array.isArray(values))
      throw new TypeError(
        `[holdfast] ${url} did not answer with TempData, which is a JSON object.`,
      );
    try {
      this.values.merge(values);
    } finally {
      this.changed();
    }
  }

  private find(key: string | TempDataKey<unknown>) {
    this.revision();
    const entry = this.values.find(key);
    return entry && this.leaving?.has(entry) ? undefined : entry;
  }

  private follow(stage: Stage | undefined): void {
    const { leaving, values } = this;
    // The first navigation belongs to the page load.
    if (stage === 'start' && !leaving && untracked(this.router.lastSuccessfulNavigation)) {
      const all = [...values.entries.values()];
      this.leaving = new Set(all.filter(({ isRead, isKept }) => isRead && !isKept));
      this.kept = all.filter(({ isKept }) => isKept);
      this.kept.forEach((entry) => (entry.isRead = entry.isKept = false));
    } else if (leaving && stage === 'arrived') {
      for (const [name, entry] of values.entries)
        if (leaving.has(entry)) values.entries.delete(name);
      this.leaving = undefined;
    } else if (leaving && stage === 'abandoned') {
      this.kept.forEach((entry) => (entry.isKept = true));
      this.leaving = undefined;
    } else return;
    this.changed();
  }

  private changed(): void {
    if (this.isHidden) this.handOver();
    untracked(() => this.revision.update((revision) => revision + 1));
  }

  /** Values are in `sessionStorage` only between two pages, since a duplicated tab gets a copy of it. */
  private handOver(): void {
    this.isHidden = true;
    this.page.setNote('sessionStorage', NOTE, this.values.remaining() || undefined);
  }

  private takeOver(): void {
    this.isHidden = false;
    this.values.entries.clear();
    try {
      this.values.merge(JSON.parse(this.page.note('sessionStorage', NOTE) ?? '{}') as object);
    } catch (cause) {
      console.warn('[holdfast] The TempData of the last page cannot be read.', cause);
    }
    this.page.setNote('sessionStorage', NOTE, undefined);
    this.changed();
  }
}
