import { DOCUMENT, inject, Injectable } from '@angular/core';
import { Notices } from 'ngx-holdfast/collection';
import { Lines } from '../data/lines';
import { GridInputs, Row } from '../grid-inputs';
import { Cursor, Range } from '../state/cursor';
import { Store } from '../state/store';
import { readClipboard } from '../text/clipboard';
import { readCells } from '../text/read-cells';
import { Wording } from '../texts';
import { assertWithin, beyond, LIMITS } from './limits';
import { FieldColumn, RangeCommands } from './range-commands';
import { RowCommands } from './row-commands';
import { injectTextContext } from './text-context';

/** A range that is a multiple of what is pasted gets it several times. */
const sizeFor = (range: number, pasted: number) => (range % pasted ? pasted : range || pasted);

/** Writes a spreadsheet's cells from the range's corner on. All of them fit, or none is written. */
@Injectable()
export class Pasting {
  private readonly inputs = inject(GridInputs);
  private readonly store = inject(Store);
  private readonly lines = inject(Lines);
  private readonly cursor = inject(Cursor);
  private readonly ranges = inject(RangeCommands);
  private readonly rowCommands = inject(RowCommands);
  private readonly notices = inject(Notices);
  private readonly wording = inject(Wording);
  private readonly context = injectTextContext();
  private readonly window = inject(DOCUMENT).defaultView;

  /** Without `text`, it asks the browser for the clipboard. */
  paste(text?: string): Promise<void> {
    return this.notices.attempt(async () => {
      const empty = this.lines.length() ? undefined : { top: 0, bottom: 0, start: 0, end: 0 };
      const range = this.cursor.range() ?? empty;
      if (!range) return;
      if (this.inputs.readOnly()) throw new Error(this.wording.texts().cellReadOnly);
      await this.fill(range, this.read(text ?? (await this.askForText())));
    });
  }

  private async fill(range: Range, cells: string[][]): Promise<void> {
    const { texts, number } = this.wording;
    const [changes, context, active] = [this.store.changes(), this.context(), this.cursor.active()];
    const height = sizeFor(range.bottom - range.top + 1, cells.length);
    const columns = this.columnsFor(range, cells[0].length, height);
    const textsIn = (at: number) => cells.map((row) => row[at % row.length]);
    const [{ found, missing }, ...inputs] = await Promise.all([
      this.rowsFor(range, cells.length, height),
      ...columns.map(({ field }, at) => readCells(field, textsIn(at), context)),
    ]);
    if (changes !== this.store.changes()) return;

    const isStillThere = this.cursor.active() === active;
    if (isStillThere) this.store.commitEdit();
    const rows = [...found];
    changes.transact(() => {
      for (let count = 0; count < missing; count++)
        rows.push(changes.add(this.rowCommands.create()));
      this.ranges.write(rows, columns, (down, along) => inputs[along][down % cells.length]);
    });
    if (missing)
      this.notices.say(texts().rowsAdded(number(missing)), this.notices.status()[0].text);
    if (!isStillThere || !rows.length) return;
    // Added rows are listed first, so the last row that was written need not be the lowest.
    const lineOf = (row: Row) => this.lines.indexOf(changes.idOf(row));
    const top = lineOf(rows[0]) ?? range.top;
    const bottom = Math.max(
      lineOf(found.at(-1) ?? rows[0]) ?? top + height - 1,
      lineOf(rows[rows.length - 1]) ?? 0,
    );
    this.cursor.set(
      { row: top, column: columns[0].id },
      { row: bottom, column: columns[columns.length - 1].id },
    );
  }

  private columnsFor({ start, end }: Range, pasted: number, height: number): FieldColumn[] {
    const { texts, number } = this.wording;
    const width = sizeFor(this.ranges.columnsIn(start, end).length, pasted);
    assertWithin(this.wording, height, width);
    const columns = this.ranges.columnsIn(start).slice(0, width);
    if (columns.length === width) return columns;
    throw new RangeError(texts().pasteTooWide(number(width), number(columns.length)));
  }

  /** The rows to write into, and how many have to be added. */
  private async rowsFor({ top, bottom }: Range, pasted: number, height: number) {
    if (height > pasted) return { found: await this.lines.rows(top, bottom), missing: 0 };
    const { texts, number } = this.wording;
    const isReview = this.lines.isReview();
    // From an added row on, it goes into more of those, and not over the loaded rows below.
    const added = isReview ? 0 : this.lines.drafts().length;
    const last = (bottom < added ? added : this.lines.length()) - 1;
    const isAtEnd = last < added || !this.lines.elsewhere().after;
    const found = await this.lines.rows(top, last, height);
    const missing = height - found.length;
    if (!missing || (isAtEnd && !isReview && this.rowCommands.canAdd())) return { found, missing };
    throw new RangeError(texts().pasteTooLong(number(height), number(found.length)));
  }

  private read(text: string): string[][] {
    if (text.length > LIMITS.tooMuchText) throw beyond(this.wording, 'tooMuchText');
    try {
      return readClipboard(text, LIMITS.tooManyCells);
    } catch (error) {
      throw error instanceof RangeError ? beyond(this.wording, 'tooManyCells') : error;
    }
  }

  private async askForText(): Promise<string> {
    try {
      return await (this.window as Window).navigator.clipboard.readText();
    } catch (cause) {
      throw new Error(this.wording.texts().clipboardRefused, { cause });
    }
  }
}
