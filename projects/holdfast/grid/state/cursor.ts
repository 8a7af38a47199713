import { computed, inject, Injectable, signal } from '@angular/core';
import { DETAILS } from '../columns/column';
import { Columns } from '../columns/columns';
import { Lines } from '../data/lines';
import { Loader } from '../data/loader';
import { GridInputs } from '../grid-inputs';
import { Store } from './store';

export const HEADER = -1;
export const FOOTER = -2;

/** A cell: a line of the body, or {@link HEADER} or {@link FOOTER}, and a column's id. */
export interface Position {
  readonly row: number;
  readonly column: string;
}

/** Indexes, with both ends included. */
export interface Range {
  readonly top: number;
  readonly bottom: number;
  readonly start: number;
  readonly end: number;
}

const SAME = {
  equal: (a: Position, b: Position) => a.row === b.row && a.column === b.column,
};

/** The active cell, and the range that spreads from it. */
@Injectable()
export class Cursor {
  private readonly inputs = inject(GridInputs);
  private readonly store = inject(Store);
  private readonly lines = inject(Lines);
  private readonly columns = inject(Columns);
  private readonly loader = inject(Loader);

  /** It may name a cell that is not loaded yet, or is gone. */
  readonly wanted = signal<Position>({ row: 0, column: '' }, SAME);
  private readonly corner = signal<Position | undefined>(undefined);

  readonly hasFooter = computed(
    () =>
      !this.lines.isReview() &&
      (!!this.loader.result()?.totals || !!this.inputs.footerTemplates().length),
  );

  readonly active = computed(() => {
    const [edited, wanted] = [this.store.editedRow(), this.wanted()];
    const row = edited && this.lines.indexOf(this.store.changes().idOf(edited));
    return this.nearest({ ...wanted, row: row ?? wanted.row });
  }, SAME);

  /** The corner of the range that is opposite the active cell. */
  readonly extent = computed(() => this.nearest(this.corner() ?? this.active()), SAME);

  /** Nothing while the active cell is in no line of the body. */
  readonly range = computed((): Range | undefined => {
    const corners = [this.active(), this.extent()];
    const rows = corners.map(({ row }) => row);
    const columns = corners.map(({ column }) => this.columns.find(column)?.index ?? -1);
    const [top, start] = [Math.min(...rows), Math.min(...columns)];
    if (top < 0 || start < 0) return undefined;
    return { top, start, bottom: Math.max(...rows), end: Math.max(...columns) };
  });

  readonly isSpread = computed(() => !SAME.equal(this.active(), this.extent()));

  set(active: Position, corner?: Position): void {
    this.wanted.set(active);
    this.corner.set(corner);
  }

  extendTo(corner: Position): void {
    if (this.range() && corner.row >= 0 && corner.column !== DETAILS) this.corner.set(corner);
  }

  /** Reactive. */
  hasDetails(line: number): boolean {
    const id = this.inputs.detailTemplate() && this.lines.at(line).id;
    return !!id && this.store.view().details.has(id);
  }

  private nearest({ row: wanted, column }: Position): Position {
    const last = this.lines.length() - 1;
    const row = wanted !== FOOTER ? Math.min(wanted, last) : this.hasFooter() ? FOOTER : last;
    const exists = column === DETAILS ? this.hasDetails(row) : this.columns.find(column);
    return { row, column: exists ? column : (this.columns.shown().at(0)?.id ?? '') };
  }
}
