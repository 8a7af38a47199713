import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  model,
  ViewEncapsulation,
} from '@angular/core';
import { Field, Model } from 'ngx-holdfast/model';
import { Aggregate, Query } from 'ngx-holdfast/query';
import { Theme } from '../theme';
import { choiceOf, functionLabel } from './columns';
import { ItemList } from './item-list';
import { Choice, Picker } from './picker';
import { changed } from './query-edits';
import { injectQueryTexts } from './texts';

const FUNCTIONS: readonly Aggregate['fn'][] = [
  'count',
  'countDistinct',
  'sum',
  'average',
  'min',
  'max',
];

/**
 * Edits a query's groups and aggregates. Sort keys that no longer apply are dropped.
 *
 * ```html
 * <hf-group-editor [model]="ORDER" [(query)]="query" />
 * ```
 */
@Component({
  selector: 'hf-group-editor',
  imports: [ItemList, Picker],
  changeDetection: ChangeDetectionStrategy.OnPush,
  encapsulation: ViewEncapsulation.None,
  styleUrl: './query.css',
  host: { class: 'hf-themed hf-tools' },
  template: `
    <hf-item-list
      [label]="texts().groupBy"
      [addLabel]="texts().addGrouping"
      [items]="groups()"
      [next]="groupChoices().at(0)?.value"
      (itemsChange)="set($event, totals())"
    >
      <ng-template let-index="index">
        <hf-picker
          [label]="texts().queryField"
          [choices]="groupChoices(groups()[index])"
          [value]="groups()[index]"
          (picked)="set(groups().with(index, $event), totals())"
        />
      </ng-template>
    </hf-item-list>
    <hf-item-list
      [label]="texts().totals"
      [addLabel]="texts().addTotal"
      [items]="totals()"
      [next]="nextTotal()"
      (itemsChange)="set(groups(), $event)"
    >
      <ng-template let-index="index">
        @if (totals()[index]; as total) {
          <hf-picker
            [label]="texts().totalFunction"
            [choices]="functions()"
            [value]="total.fn"
            (picked)="editTotal(index, $event, total.field)"
          />
          @if (total.field !== undefined) {
            <hf-picker
              [label]="texts().queryField"
              [choices]="fieldChoices(total)"
              [value]="total.field"
              (picked)="editTotal(index, total.fn, $event)"
            />
          }
        }
      </ng-template>
    </hf-item-list>
  `,
})
export class GroupEditor<Result> {
  readonly model = input.required<Model<object>>();
  readonly query = model.required<Query<Result>>();

  protected readonly texts = injectQueryTexts();
  protected readonly groups = computed(() => [...(this.query().groupBy ?? [])]);
  protected readonly totals = computed(() => [...(this.query().aggregates ?? [])]);

  protected readonly functions = computed(() =>
    FUNCTIONS.filter(
      (fn) =>
        fn === 'count' || this.fieldsFor(fn).length || this.totals().some((each) => each.fn === fn),
    ).map((value) => ({ value, label: functionLabel(value, this.texts()) })),
  );

  protected readonly nextTotal = computed(() => {
    const isCounted = this.totals().some(({ fn }) => fn === 'count');
    const fn = (['sum', 'countDistinct'] as const).find(
      (each) => isCounted && this.fieldsFor(each).length,
    );
    return this.total(fn ?? 'count', undefined, this.totals());
  });

  constructor() {
    inject(Theme);
  }

  protected groupChoices(own?: string): Choice[] {
    const isOffered = ({ name, sortable, hidden }: Field) =>
      name === own || (sortable && !hidden && !this.groups().includes(name));
    return this.model().fields.filter(isOffered).map(choiceOf);
  }

  protected fieldChoices({ fn, field }: Aggregate): Choice[] {
    return this.fieldsFor(fn, field).map(choiceOf);
  }

  protected editTotal(index: number, fn: string, field: string | undefined): void {
    const total = this.total(fn as Aggregate['fn'], field, this.totals().toSpliced(index, 1));
    this.set(this.groups(), this.totals().with(index, total));
  }

  protected set(groupBy: string[], aggregates: Aggregate[]): void {
    const columns = [...groupBy, ...aggregates.map(({ as }) => as)];
    const sortable = columns.length ? columns : this.model().fields.map(({ name }) => name);
    this.query.update((query) => {
      const sort = query.sort?.filter(({ field }) => sortable.includes(field));
      return changed(query, {
        groupBy,
        aggregates,
        sort,
        ...(columns.length && { select: [], expand: [] }),
      });
    });
  }

  private fieldsFor(fn: Aggregate['fn'], own?: string): Field[] {
    return this.model().fields.filter(
      ({ name, aggregates, hidden }) => aggregates.includes(fn) && (!hidden || name === own),
    );
  }

  /** Nobody wants the sum of the keys, so another field comes first. */
  private total(
    fn: Aggregate['fn'],
    wanted: string | undefined,
    others: readonly Aggregate[],
  ): Aggregate {
    const { key, fields } = this.model();
    const allowed = fn === 'count' ? [] : this.fieldsFor(fn, wanted);
    const isAmount = ({ kind }: Field) => kind === 'currency' || kind === 'decimal';
    const field = (
      allowed.find(({ name }) => name === wanted) ??
      allowed.find(isAmount) ??
      allowed.find(({ name }) => !key.includes(name)) ??
      allowed.at(0)
    )?.name;
    const taken = new Set([...others.map(({ as }) => as), ...fields.map(({ name }) => name)]);
    let as = fn + (field ?? '').replace(/[^\p{L}\p{N}]/gu, '');
    while (taken.has(as)) as += '_';
    return field === undefined ? { as, fn } : { as, fn, field };
  }
}
