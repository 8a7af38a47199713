import type { Field } from 'ngx-holdfast/model';
import { tableOf } from './clipboard-html';
import { quote, readPart } from './quoting';
import { identifiesInstant } from './sheet-dates';
import type { TextContext } from './text-context';
import { cellWriter, type SheetCell } from './write-cells';

const NEEDS_QUOTES = /^["\ufeff]|[\t\r\n]/;

/**
 * Splits what a spreadsheet has copied into rows of equal length.
 * Throws a `RangeError` as soon as rows times columns passes `maxCells`.
 */
export function readClipboard(plain: string, maxCells = Infinity): string[][] {
  const rows: string[][] = [[]];
  let width = 0;
  for (let at = plain.startsWith('\ufeff') ? 1 : 0; ;) {
    const { part, end } = readPart(plain, at, '\t\r\n');
    width = Math.max(width, rows[rows.length - 1].push(part));
    if (rows.length * width > maxCells)
      throw new RangeError(`[holdfast] The text has over ${maxCells} cells. Paste it in parts.`);
    at = end + (plain.startsWith('\r\n', end) ? 2 : 1);
    if (plain[end] === '\t') continue;
    if (at >= plain.length) break;
    rows.push([]);
  }
  for (const row of rows) while (row.length < width) row.push('');
  return rows;
}

/** Gives `text/plain` and `text/html`. Spreadsheets prefer the latter, and the grid reads the former. */
export function writeClipboard(
  fields: readonly Field[],
  rows: readonly object[],
  context: TextContext,
): { plain: string; html: string } {
  const writers = fields.map((field) => cellWriter(field, context));
  const table = rows.map((row) => writers.map((write) => write(row)));
  const lines = table.map((cells) => cells.map((cell, at) => plainOf(fields[at], cell)).join('\t'));
  // Readers drop one line end, and would drop an empty last row with it.
  if (lines.length > 1 && lines.at(-1) === '') lines.push('');
  return { plain: lines.join('\n'), html: tableOf(fields, table) };
}

function plainOf(field: Field, { text, value }: SheetCell): string {
  if (field.kind === 'dateTime' && typeof value === 'string')
    return identifiesInstant(field, text, value) ? text : new Date(value).toISOString();
  return NEEDS_QUOTES.test(text) ? quote(text) : text;
}
