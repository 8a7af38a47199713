import { inject, Injectable } from '@angular/core';
import { DETAILS } from '../columns/column';
import { Columns } from '../columns/columns';
import { Lines } from '../data/lines';
import { GridInputs } from '../grid-inputs';
import { Cursor, FOOTER, HEADER, Position } from '../state/cursor';
import { Viewport } from '../view/viewport';

/** Where each key of the ARIA grid pattern leads. */
@Injectable()
export class Moves {
  private readonly inputs = inject(GridInputs);
  private readonly lines = inject(Lines);
  private readonly columns = inject(Columns);
  private readonly cursor = inject(Cursor);
  private readonly viewport = inject(Viewport);
  /** To come back to, after passing through a row's details. */
  private lastColumn = '';

  /** 1 for the arrow towards the end of the row, -1 for the other, and 0 for any other key. */
  along(key: string): number {
    const step = key === 'ArrowRight' ? 1 : key === 'ArrowLeft' ? -1 : 0;
    return step && this.viewport.isRtl ? -step : step;
  }

  /** @param isRange Whether it is the corner of a range, which stays among the rows. */
  target(key: string, isFar: boolean, from: Position, isRange: boolean): Position | undefined {
    const inDetails = from.column === DETAILS;
    const column = inDetails ? this.lastColumn : (this.lastColumn = from.column);
    const [shown, last] = [this.columns.shown(), this.lines.length() - 1];
    const row = from.row === FOOTER ? last + 1 : from.row;
    const within = (line: number) => Math.min(Math.max(line, 0), last);
    const page = Math.max(Math.floor(this.viewport.height() / this.inputs.rowHeight()) - 1, 1);
    const [firstId, lastId] = [shown[0].id, shown[shown.length - 1].id];
    const step = this.along(key);
    if (step) {
      const next = shown[(this.columns.find(column)?.index ?? 0) + step]?.id ?? column;
      if (inDetails) return from;
      return { row: from.row, column: !isFar ? next : step > 0 ? lastId : firstId };
    }
    switch (key) {
      case 'Home':
        return { row: isFar ? within(0) : from.row, column: firstId };
      case 'End':
        return { row: isFar ? last : from.row, column: lastId };
      case 'PageUp':
        return { row: row === HEADER ? row : within(row - page), column };
      case 'PageDown':
        return { row: within(row + page), column };
      case 'ArrowUp':
        if (isFar || isRange) return { row: within(isFar ? 0 : row - 1), column };
        if (inDetails || row === HEADER) return { row, column };
        return { row: row - 1, column: this.cursor.hasDetails(row - 1) ? DETAILS : column };
      case 'ArrowDown':
        if (isFar || isRange) return { row: within(isFar ? last : row + 1), column };
        if (!inDetails && this.cursor.hasDetails(row)) return { row, column: DETAILS };
        if (row < last) return { row: row + 1, column };
        return this.cursor.hasFooter() ? { row: FOOTER, column } : from;
      default:
        return undefined;
    }
  }
}
