import { Injectable, signal, untracked, WritableSignal } from '@angular/core';
import { Field, Lookup, Option, labelText } from 'ngx-holdfast/model';

export type Items = readonly Option[] | 'loading' | 'failed';

interface Known {
  items?: WritableSignal<Items>;
  readonly labels: Map<unknown, WritableSignal<string | undefined>>;
}

/** Asks each lookup once, however many rows show it. */
@Injectable({ providedIn: 'root' })
export class Lookups {
  private readonly known = new WeakMap<Lookup, Known>();

  /** A field's options, or what its lookup offers for empty text. Reactive. */
  itemsOf({ options, lookup }: Field): Items {
    if (options || !lookup) return options ?? [];
    const known = this.of(lookup);
    if (!known.items) {
      known.items = signal<Items>('loading');
      this.load(lookup);
    }
    return known.items();
  }

  load(lookup: Lookup): void {
    const { items } = this.of(lookup);
    const ask = async () => lookup.search('', new AbortController().signal);
    untracked(() => {
      items?.set('loading');
      ask().then(
        (found) => (items?.set(found), this.remember(lookup, found)),
        () => items?.set('failed'),
      );
    });
  }

  remember(lookup: Lookup, items: readonly Option[]): void {
    const { labels } = this.of(lookup);
    for (const { value, label } of items) {
      labels.set(value, labels.get(value) ?? signal(undefined));
      labels.get(value)?.set(labelText(label));
    }
  }

  /** The value itself stands in until its label has come, and when there is none. Reactive. */
  labelOf({ options, lookup }: Field, value: unknown): string {
    const option = options?.find((each) => each.value === value);
    if (option || !lookup) return labelText(option?.label) ?? String(value);
    const { labels } = this.of(lookup);
    let label = labels.get(value);
    if (!label) {
      const asked = (label = signal<string | undefined>(undefined));
      labels.set(value, asked);
      untracked(async () => lookup.labelOf(value)).then(
        (text) => asked.update((known) => text ?? known),
        () => labels.delete(value),
      );
    }
    return label() ?? String(value);
  }

  private of(lookup: Lookup): Known {
    const known = this.known.get(lookup) ?? { labels: new Map() };
    this.known.set(lookup, known);
    return known;
  }
}
