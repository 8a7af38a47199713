import { computed, inject, Injectable } from '@angular/core';
import { ɵaggregateField, ɵfunctionLabel, ɵinjectDisplayText } from 'ngx-holdfast/controls';
import { Column } from '../columns/column';
import { Loader } from '../data/loader';
import { Row } from '../grid-inputs';
import { Store } from '../state/store';
import { Wording } from '../texts';

export interface Total {
  /** Of its function. */
  readonly label: string;
  readonly text: string;
  readonly value: unknown;
}

/** Puts the query's aggregates under the columns of their fields. */
@Injectable()
export class Totals {
  private readonly store = inject(Store);
  private readonly loader = inject(Loader);
  private readonly texts = inject(Wording).texts;
  private readonly displayText = ɵinjectDisplayText();

  private readonly aggregates = computed(() =>
    (this.loader.result()?.query.aggregates ?? []).map((aggregate) => ({
      ...aggregate,
      label: ɵfunctionLabel(aggregate.fn, this.texts()),
      shape: ɵaggregateField(aggregate, this.store.model(), this.texts()),
    })),
  );

  /** @param totals Of the whole result, or of one group. Reactive. */
  of({ field }: Column, totals: Row | undefined): Total[] {
    if (!field || !totals) return [];
    return this.aggregates()
      .filter((each) => each.field === field.name)
      .map(({ as, label, shape }) => {
        const value = totals[as];
        return { label, value, text: this.displayText(shape, value) ?? '—' };
      });
  }
}
