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

/** A position, and the row that was in its line. */
interface Anchor extends Position {
  readonly id?: string;
}

const SAME = {
  equal: (a: Position, b: Position) => a.row === b.row && a.column === b.column,
};

/**
 * The active cell, and the range that spreads from it. Both keep to their rows when a save, a refresh
 * or another tab moves those, so that the next key goes into the row that the person has chosen.
 */
@Injectable()
export class Cursor {
  private readonly inputs = inject(GridInputs);
  private readonly store = inject(Store);
  private readonly lines = inject(Lines);
  private readonly columns = inject(Columns);
  private readonly loader = inject(Loader);

  private readonly anchor = signal<Anchor>({ row: 0, column: '' });
  private readonly corner = signal<Anchor | undefined>(undefined);

  /**
   * The cell as it was chosen, which may not be loaded yet, or be gone. This is what is stored, so a
   * tab that nobody works in writes nothing when another moves its rows.
   */
  readonly wanted = computed(
    () => ({ row: this.anchor().row, column: this.anchor().column }),
    SAME,
  );

  readonly hasFooter = computed(
    () =>
      !this.lines.isReview() &&
      (!!this.loader.result()?.totals || !!this.inputs.footerTemplates().length),
  );

  readonly active = computed(() => {
    const [edited, wanted] = [this.store.editedRow(), this.follow(this.anchor())];
    const row = edited && this.lines.indexOf(this.store.changes().idOf(edited));
    return this.nearest({ ...wanted, row: row ?? wanted.row });
  }, SAME);

  /** The corner of the range that is opposite the active cell. */
  readonly extent = computed(() => {
    const corner = this.corner();
    return corner ? this.nearest(this.follow(corner)) : this.active();
  }, SAME);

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
    this.anchor.set(this.anchorAt(active));
    this.corner.set(corner && this.anchorAt(corner));
  }

  extendTo(corner: Position): void {
    if (this.range() && corner.row >= 0 && corner.column !== DETAILS)
      this.corner.set(this.anchorAt(corner));
  }

  /** Reactive. */
  hasDetails(line: number): boolean {
    const id = this.inputs.detailTemplate() && this.lines.at(line).id;
    return !!id && this.store.view().details.has(id);
  }

  private anchorAt({ row, column }: Position): Anchor {
    return { row, column, id: this.lines.at(row).id };
  }

  private follow({ row, column, id }: Anchor): Position {
    return { row: (id === undefined ? id : this.lines.indexOf(id)) ?? row, column };
  }

  private nearest({ row: wanted, column }: Position): Position {
    const last = this.lines.length() - 1;
    const row = wanted !== FOOTER ? Math.min(wanted, last) : this.hasFooter() ? FOOTER : last;
    const exists = column === DETAILS ? this.hasDetails(row) : this.columns.find(column);
    return { row, column: exists ? column : (this.columns.shown().at(0)?.id ?? '') };
  }
}
