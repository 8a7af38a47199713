import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  viewChild,
} from '@angular/core';
import { IconButton } from 'ngx-holdfast/collection';
import { FilterPanel, ɵDRAFT_PLACE, ɵfunctionLabel, ɵisComposing } from 'ngx-holdfast/controls';
import { AggregateFunction } from 'ngx-holdfast/model';
import { ColumnFilter, columnFilter, withColumnFilter } from '../columns/column-filters';
import { Columns, PlacedColumn } from '../columns/columns';
import { CellActions } from '../commands/cell-actions';
import { HEADER } from '../state/cursor';
import { GridQuery } from '../state/grid-query';
import { Store } from '../state/store';
import { Wording } from '../texts';
import { Focus } from '../view/focus';
import { Menus } from './menus';
import { ValueList } from './value-list';

/** All that can be done with one column. */
@Component({
  selector: 'hf-grid-column-menu',
  imports: [FilterPanel, IconButton, ValueList],
  viewProviders: [{ provide: ɵDRAFT_PLACE, useFactory: () => inject(ColumnMenu).draftPlace }],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './column-menu.html',
  host: { '(keydown.enter)': 'onEnter($event)' },
})
export class ColumnMenu {
  readonly column = input.required<PlacedColumn>();
  readonly draftPlace = computed(() => this.query.draftPlace(this.name()));

  private readonly focus = inject(Focus);
  private readonly panel = viewChild(FilterPanel);
  private readonly name = computed(() => this.column().field?.name ?? '');

  protected readonly store = inject(Store);
  protected readonly query = inject(GridQuery);
  protected readonly columns = inject(Columns);
  protected readonly actions = inject(CellActions);
  protected readonly menus = inject(Menus);
  protected readonly texts = inject(Wording).texts;
  protected readonly directions = ['ascending', 'descending'] as const;

  protected readonly filter = computed(() =>
    columnFilter(this.query.current().filter, this.name()),
  );
  protected readonly isGrouped = computed(
    () => !!this.query.current().groupBy?.includes(this.name()),
  );

  protected readonly direction = computed(() => {
    const key = this.query.current().sort?.find(({ field }) => field === this.name());
    return key && (key.descending ? 'descending' : 'ascending');
  });

  protected readonly total = computed(
    () => this.query.current().aggregates?.find(({ field }) => field === this.name())?.fn,
  );

  protected readonly totals = computed(() =>
    (this.column().field?.aggregates ?? [])
      .filter((fn) => fn !== 'count')
      .map((fn) => ({ fn, label: ɵfunctionLabel(fn, this.texts()) })),
  );

  constructor() {
    this.menus.beforeClose = () => this.panel()?.flush();
  }

  protected setFilter(parts: Partial<ColumnFilter>): void {
    const own = { ...this.filter(), ...parts };
    this.query.change({ filter: withColumnFilter(this.query.current().filter, this.name(), own) });
  }

  protected clearFilter(): void {
    this.menus.close();
    this.setFilter({ picked: [], conditions: undefined });
    this.query.discardDraft(this.name());
  }

  protected setTotal(fn: string): void {
    this.query.setTotal(this.name(), (fn || undefined) as AggregateFunction | undefined);
  }

  protected pin(side: 'start' | 'end'): void {
    const { id, pinned } = this.column();
    this.menus.close();
    this.columns.change(id, { pinned: pinned === side ? null : side });
    this.focus.show();
  }

  protected hide(): void {
    const [{ id, index }, shown] = [this.column(), this.columns.shown()];
    this.menus.close();
    this.columns.change(id, { hidden: true });
    this.focus.goTo({ row: HEADER, column: (shown[index + 1] ?? shown[index - 1]).id });
  }

  /** In a filter's value, Enter applies it and goes back to the grid. */
  protected onEnter(event: Event): void {
    const isValue = (event.target as Element).matches('hf-filter-panel input');
    if (!isValue || event.defaultPrevented || ɵisComposing(event as KeyboardEvent)) return;
    event.preventDefault();
    this.menus.close();
  }
}
