import { signal } from '@angular/core';
import { Field, Option, labelText } from 'ngx-holdfast/model';
import { Items, Lookups } from '../lookups';

const SEARCH_DELAY_MS = 200;
const MOST_SHOWN = 50;

const fold = (text: string) => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().trim();

/** The items that fit some text. A lookup is asked after a pause, and only its last answer counts. */
export class Suggestions {
  readonly items = signal<Items>([]);

  private request?: AbortController;

  constructor(private readonly lookups: Lookups) {}

  search({ options, lookup }: Field, text: string): void {
    this.cancel();
    if (options || !lookup) {
      const fits = ({ label }: Option) => fold(labelText(label)).includes(fold(text));
      return this.items.set((options ?? []).filter(fits).slice(0, MOST_SHOWN));
    }
    const { signal } = (this.request = new AbortController());
    const ask = async () => {
      const found = await (async () => lookup.search(text, signal))().catch(() => undefined);
      if (signal.aborted) return;
      const shown = found?.slice(0, MOST_SHOWN);
      this.lookups.remember(lookup, shown ?? []);
      this.items.set(shown ?? 'failed');
    };
    const timer = setTimeout(ask, text ? SEARCH_DELAY_MS : 0);
    signal.addEventListener('abort', () => clearTimeout(timer));
    this.items.set('loading');
  }

  /** The one item whose label is this text. */
  match(text: string): Option | undefined {
    const items = this.items();
    const matches =
      typeof items === 'string'
        ? []
        : items.filter(({ label }) => fold(labelText(label)) === fold(text));
    return matches.length === 1 ? matches[0] : undefined;
  }

  cancel(): void {
    this.request?.abort();
  }
}
