import { computed, inject, Injectable, signal } from '@angular/core';
import { GridInputs } from '../grid-inputs';
import { ColumnLayout } from '../state/grid-task';
import { Store } from '../state/store';
import { Column, columnsOf, GUTTER } from './column';

const [MIN_WIDTH, MAX_WIDTH] = [56, 2000];
/** Pinned columns that would cover more of the grid than this scroll with the others. */
const MOST_PINNED = 0.6;

const SIDES = { start: -1, end: 1, none: 0 };
const sideOf = ({ pinned }: Column) => SIDES[pinned ?? 'none'];
const widthOf = (columns: readonly Column[]) => columns.reduce((sum, { width }) => sum + width, 0);

export interface PlacedColumn extends Column {
  readonly index: number;
  /** From the start of the row. */
  readonly offset: number;
  /** The edge that it stays at, given the room. */
  readonly sticks?: 'start' | 'end';
}

/** The columns as declared, with what the person has changed. */
@Injectable()
export class Columns {
  private readonly inputs = inject(GridInputs);
  private readonly store = inject(Store);
  private readonly declared = computed(() => columnsOf(this.store.model(), this.inputs.columns()));

  /** The width of the grid's inside. */
  readonly room = signal(0);
  /** A width that is being dragged, and is not stored yet. */
  readonly preview = signal<{ readonly id: string; readonly width: number } | undefined>(undefined);

  /** In order, the hidden ones included. */
  readonly all = computed(() => {
    const [{ order, columns }, declared] = [this.store.view(), this.declared()];
    const places = new Map(order.map((id, place) => [id, place]));
    let place = -1;
    return declared
      .map((column) => {
        const { width, pinned = column.pinned, hidden } = columns.get(column.id) ?? {};
        // A column that is new since the order was stored follows the one declared before it.
        place = places.get(column.id) ?? place;
        return {
          ...column,
          place,
          width: width ?? column.width,
          isSized: column.isSized || width !== undefined,
          pinned: pinned ?? undefined,
          hidden: hidden ?? column.hidden,
        };
      })
      .sort((a, b) => sideOf(a) - sideOf(b) || a.place - b.place) as readonly Column[];
  });

  readonly canHide = computed(() => this.all().filter(({ hidden }) => !hidden).length > 1);

  private readonly gutter = computed((): Column[] => {
    const buttons = +(this.inputs.selection() !== 'none') + +!!this.inputs.detailTemplate();
    const fixed = { label: '', isSized: true, hidden: false, readOnly: true };
    return buttons ? [{ ...fixed, id: GUTTER, width: 16 + 28 * buttons, pinned: 'start' }] : [];
  });

  /** Those on screen or to its sides. */
  readonly shown = computed((): readonly PlacedColumn[] => {
    const [room, preview] = [this.room(), this.preview()];
    const visible = this.all().filter(({ hidden }) => !hidden);
    const columns = [...this.gutter(), ...(visible.length ? visible : this.all().slice(0, 1))].map(
      (each) => (each.id === preview?.id ? { ...each, width: preview.width, isSized: true } : each),
    );
    const spare = Math.max(room - widthOf(columns), 0);
    const flexible = widthOf(columns.filter(({ isSized }) => !isSized));
    const isRoomy = widthOf(columns.filter(({ pinned }) => pinned)) <= room * MOST_PINNED;
    let exact = 0;
    return columns.map((column, index) => {
      const offset = Math.floor(exact);
      exact += column.width * (column.isSized ? 1 : 1 + spare / flexible);
      const sticks = isRoomy ? column.pinned : undefined;
      return { ...column, index, offset, width: Math.floor(exact) - offset, sticks };
    });
  });

  readonly width = computed(() => widthOf(this.shown()));

  /** How much of each edge is under pinned columns. */
  readonly covered = computed(() => ({
    start: widthOf(this.shown().filter(({ sticks }) => sticks === 'start')),
    end: widthOf(this.shown().filter(({ sticks }) => sticks === 'end')),
  }));

  find(id: string): PlacedColumn | undefined {
    return this.shown().find((column) => column.id === id);
  }

  /** The column that stands for a field in a message or a jump. */
  ofField(name: string | undefined): PlacedColumn | undefined {
    return name === undefined ? undefined : this.shown().find(({ field }) => field?.name === name);
  }

  change(id: string, layout: ColumnLayout): void {
    const { columns } = this.store.view();
    columns.set(id, { ...columns.get(id), ...layout });
  }

  limit(width: number): number {
    return Math.round(Math.min(Math.max(width, MIN_WIDTH), MAX_WIDTH));
  }

  /** Keeps the columns before this one from taking up the room that it gives. */
  holdWidthsBefore(id: string): void {
    const before = this.shown().slice(0, this.find(id)?.index);
    for (const each of before) if (!each.isSized) this.change(each.id, { width: each.width });
  }

  /** Puts a column in the place of another, and pins it as that is pinned. */
  move(id: string, target: PlacedColumn): void {
    if (id === target.id || target.id === GUTTER) return;
    const order = this.all().map((column) => column.id);
    const to = order.indexOf(target.id);
    this.store.view().order = order.filter((each) => each !== id).toSpliced(to, 0, id);
    this.change(id, { pinned: target.pinned ?? null });
  }

  reset(): void {
    this.store.view().order = [];
    this.store.view().columns.clear();
  }
}
