import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  model,
  ViewEncapsulation,
} from '@angular/core';
import { Model } from 'ngx-holdfast/model';
import { Query, Sort } from 'ngx-holdfast/query';
import { Theme } from '../theme';
import { choiceOf, injectResultFields } from './columns';
import { ItemList } from './item-list';
import { Choice, Picker } from './picker';
import { changed } from './query-edits';
import { injectQueryTexts } from './texts';

/**
 * Edits what a query is sorted by. In a grouped query, that is its groups and totals.
 *
 * ```html
 * <hf-sort-editor [model]="ORDER" [(query)]="query" />
 * ```
 */
@Component({
  selector: 'hf-sort-editor',
  imports: [ItemList, Picker],
  changeDetection: ChangeDetectionStrategy.OnPush,
  encapsulation: ViewEncapsulation.None,
  styleUrl: './query.css',
  host: { class: 'hf-themed' },
  template: `
    <hf-item-list
      [label]="texts().sortBy"
      [addLabel]="texts().addSort"
      [items]="keys()"
      [next]="next()"
      (itemsChange)="set($event)"
    >
      <ng-template let-index="index">
        @if (keys()[index]; as key) {
          <hf-picker
            [label]="texts().queryField"
            [choices]="choicesFor(key.field)"
            [value]="key.field"
            (picked)="edit(index, $event, !!key.descending)"
          />
          <hf-picker
            [label]="texts().sortDirection"
            [choices]="directions()"
            [value]="key.descending ? 'descending' : 'ascending'"
            (picked)="edit(index, key.field, $event === 'descending')"
          />
        }
      </ng-template>
    </hf-item-list>
  `,
})
export class SortEditor<Result> {
  readonly model = input.required<Model<object>>();
  readonly query = model.required<Query<Result>>();

  private readonly fields = injectResultFields(this.model, () => ({
    ...this.query(),
    select: undefined,
  }));

  protected readonly texts = injectQueryTexts();
  protected readonly keys = computed(() => [...(this.query().sort ?? [])]);
  protected readonly next = computed(() =>
    this.choicesFor()
      .map(({ value }): Sort => ({ field: value }))
      .at(0),
  );
  protected readonly directions = computed(() =>
    (['ascending', 'descending'] as const).map((value) => ({ value, label: this.texts()[value] })),
  );

  constructor() {
    inject(Theme);
  }

  /** The fields that no other key has. */
  protected choicesFor(own?: string): Choice[] {
    const isFree = (name: string) =>
      name === own || !this.keys().some(({ field }) => field === name);
    const choices = this.fields()
      .filter(({ name, sortable }) => sortable && isFree(name))
      .map(choiceOf);
    const isHidden = own !== undefined && !choices.some(({ value }) => value === own);
    return isHidden ? [choiceOf(this.model().field(own as never)), ...choices] : choices;
  }

  protected edit(index: number, field: string, descending: boolean): void {
    this.set(this.keys().with(index, descending ? { field, descending } : { field }));
  }

  protected set(sort: Sort[]): void {
    this.query.update((query) => changed(query, { sort }));
  }
}
