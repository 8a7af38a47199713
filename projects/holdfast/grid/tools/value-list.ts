import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  model,
  signal,
  untracked,
} from '@angular/core';
import { SearchBox, ɵinjectDisplayText } from 'ngx-holdfast/controls';
import { Field } from 'ngx-holdfast/model';
import { Filter, Query } from 'ngx-holdfast/query';
import { injectQuery } from 'ngx-holdfast/remote';
import { Picked, withoutColumn } from '../columns/column-filters';
import { COUNT } from '../data/groups';
import { Loader } from '../data/loader';
import { Row } from '../grid-inputs';
import { GridQuery } from '../state/grid-query';
import { Wording } from '../texts';

const MOST_VALUES = 200;

/** A column's values among the rows that the other filters let through, to tick. */
@Component({
  selector: 'hf-grid-values',
  imports: [SearchBox],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <details #details [open]="isOpen()" (toggle)="isOpen.set(details.open)">
      <summary>{{ texts().pickValues }}</summary>
      @if (isOpen()) {
        <hf-search-box [label]="texts().findValue" [(query)]="find" />
        <div class="hf-list">
          @for (item of items(); track item.value) {
            <label class="hf-item">
              <input
                type="checkbox"
                [checked]="picked().includes(item.value)"
                (change)="toggle(item.value)"
              />
              <bdi>{{ item.text }}</bdi>
              <span class="hf-faint">{{ item.count }}</span>
            </label>
          }
        </div>
        <div class="hf-notes" role="status">{{ note() }}</div>
        @if (values.error()) {
          <button type="button" class="hf-link" (click)="values.refresh()">
            {{ texts().retry }}
          </button>
        }
      }
    </details>
  `,
})
export class ValueList {
  readonly field = input.required<Field>();
  readonly picked = model.required<Picked>();

  private readonly query = inject(GridQuery);
  private readonly wording = inject(Wording);
  private readonly displayText = ɵinjectDisplayText();
  private readonly part = computed(() => this.find().search?.trim() ?? '');
  /** Otherwise the person searches the labels of what has been loaded. */
  private readonly isSearchedAtSource = computed(() => this.field().filters.includes('contains'));

  protected readonly texts = this.wording.texts;
  protected readonly find = signal<Query>({});

  /** Where there may be as many values as rows, they are loaded only on request. */
  protected readonly isOpen = linkedSignal(
    () => ['choice', 'boolean'].includes(this.field().type) || !!untracked(this.picked).length,
  );

  protected readonly values = injectQuery<Row, Row>(inject(Loader).source, () => {
    const [{ name }, { filter, search }, value] = [this.field(), this.query.current(), this.part()];
    const and: Filter[] = [withoutColumn(filter, name) ?? []].flat();
    if (value && this.isSearchedAtSource()) and.push({ field: name, op: 'contains', value });
    const groups = { groupBy: [name], aggregates: [COUNT], sort: [{ field: name }] };
    const rows = { filter: and.length ? { and } : undefined, search };
    return this.isOpen() ? { ...rows, ...groups, take: MOST_VALUES + 1 } : undefined;
  });

  protected readonly items = computed(() => {
    const [field, part] = [this.field(), this.part().toLowerCase()];
    const counts = new Map(
      this.values
        .rows()
        .slice(0, MOST_VALUES)
        .map((row) => [(row[field.name] ?? null) as Picked[number], Number(row[COUNT.as])]),
    );
    // A ticked value can be unticked although no row has it now.
    return [...this.picked().filter((value) => !counts.has(value)), ...counts.keys()]
      .map((value) => ({
        value,
        text: this.displayText(field, value) ?? this.texts().emptyValue,
        count: counts.has(value) ? this.wording.number(counts.get(value) as number) : '',
      }))
      .filter(({ text }) => text.toLowerCase().includes(part));
  });

  protected readonly note = computed(() => {
    const { loading, lookupFailed, tooManyValues, noMatches } = this.texts();
    if (this.values.loading()) return loading;
    if (this.values.error()) return lookupFailed;
    if (this.values.rows().length > MOST_VALUES) return tooManyValues;
    return this.items().length ? '' : noMatches;
  });

  protected toggle(value: Picked[number]): void {
    this.picked.update((picked) =>
      picked.includes(value) ? picked.filter((each) => each !== value) : [...picked, value],
    );
  }
}
