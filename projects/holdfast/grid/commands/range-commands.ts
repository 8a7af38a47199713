import { inject, Injectable } from '@angular/core';
import { ɵclearedValue, ɵwriteField } from 'ngx-holdfast/controls';
import { Field, ɵisBlank } from 'ngx-holdfast/model';
import { unparsedKey } from 'ngx-holdfast/tracking';
import { Columns, PlacedColumn } from '../columns/columns';
import { Lines } from '../data/lines';
import { Row } from '../grid-inputs';
import { Notices } from '../notices';
import { Cursor } from '../state/cursor';
import { Store } from '../state/store';
import { CellInput } from '../text/read-cells';
import { Wording } from '../texts';
import { Editing } from './editing';
import { assertWithin } from './limits';

export type FieldColumn = PlacedColumn & { readonly field: Field };

function inputOf(row: Row, { name }: Field): CellInput {
  const [value, unparsed] = [row[name] ?? null, row[unparsedKey(name)] as string | undefined];
  return unparsed !== undefined && ɵisBlank(value) ? { unparsed } : { value };
}

/** Changes the cells of a range, as one undo step. */
@Injectable()
export class RangeCommands {
  private readonly store = inject(Store);
  private readonly lines = inject(Lines);
  private readonly columns = inject(Columns);
  private readonly cursor = inject(Cursor);
  private readonly editing = inject(Editing);
  private readonly notices = inject(Notices);
  private readonly wording = inject(Wording);

  /** The columns between two indexes that have values. */
  columnsIn(start: number, end = Infinity): FieldColumn[] {
    return this.columns
      .shown()
      .slice(start, end + 1)
      .filter((column): column is FieldColumn => !!column.field);
  }

  clear(): Promise<void> {
    return this.onRange(0, (rows, columns) => this.write(rows, columns, () => ({ value: null })));
  }

  /** From the first row of the range, or into a single row from the one above it. */
  fillDown(): Promise<void> {
    const { top, bottom } = this.cursor.range() ?? {};
    return this.onRange(top === bottom ? 1 : 0, ([first, ...rows], columns) => {
      const inputs = columns.map(({ field }) => inputOf(first, field));
      this.write(rows, columns, (_, at) => inputs[at]);
    });
  }

  revert(): Promise<void> {
    return this.onRange(0, (rows, columns) => {
      const changes = this.store.changes();
      changes.transact(() => {
        for (const row of rows) for (const { field } of columns) changes.revert(row, field.name);
      });
      this.notices.say(this.wording.texts().reverted);
    });
  }

  /** Switches the active cell, if it is a checkbox that can be edited. */
  toggle(): boolean {
    const { row: line, column: id } = this.cursor.active();
    const [{ row }, column] = [this.lines.at(line), this.columns.find(id)];
    if (!row || column?.field?.type !== 'boolean') return false;
    const value = !row[column.field.name];
    this.write([row], [column as FieldColumn], () => ({ value }));
    return true;
  }

  /** Cells that cannot be edited stay as they are, and the person is told. */
  write(
    rows: readonly Row[],
    columns: readonly FieldColumn[],
    inputAt: (row: number, column: number) => CellInput,
  ): void {
    const changes = this.store.changes();
    const counts = { cellsChanged: 0, cellsInvalid: 0, cellsSkipped: 0 };
    changes.transact(() =>
      rows.forEach((row, down) => {
        const state = changes.stateOf(row);
        columns.forEach((column, along) => {
          const [{ field }, input] = [column, inputAt(down, along)];
          if (JSON.stringify(input) === JSON.stringify(inputOf(row, field))) return;
          if (!this.editing.allows(column, state)) return void counts.cellsSkipped++;
          const { value, unparsed } = input as { value?: unknown; unparsed?: string };
          const own = Array.isArray(value) ? [...(value as unknown[])] : value;
          ɵwriteField(row, field, { value: own ?? ɵclearedValue(row, field), unparsed });
          counts.cellsChanged++;
          if (unparsed !== undefined) counts.cellsInvalid++;
        });
      }),
    );
    const { texts, number } = this.wording;
    this.notices.say(
      texts().cellsChanged(number(counts.cellsChanged)),
      counts.cellsInvalid > 0 && texts().cellsInvalid(number(counts.cellsInvalid)),
      counts.cellsSkipped > 0 && texts().cellsSkipped(number(counts.cellsSkipped)),
    );
  }

  private onRange(
    linesAbove: number,
    command: (rows: Row[], columns: FieldColumn[]) => void,
  ): Promise<void> {
    return this.notices.attempt(async () => {
      const [range, changes] = [this.cursor.range(), this.store.changes()];
      if (!range) return;
      const columns = this.columnsIn(range.start, range.end);
      assertWithin(this.wording, range.bottom - range.top + 1, columns.length);
      const found = this.lines.rows(range.top - linesAbove, range.bottom);
      const rows = Array.isArray(found) ? found : await found;
      if (!rows.length || changes !== this.store.changes()) return;
      this.store.commitEdit();
      command(rows, columns);
    });
  }
}
