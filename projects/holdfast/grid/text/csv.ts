import type { Field } from 'ngx-holdfast/model';
import { ɵcomplete, ɵinSlices } from 'ngx-holdfast/query';
import { LookupLabels } from './lookup-labels';
import { quote } from './quoting';
import { untilAborted } from './requests';
import { decimalMarkOf } from './sheet-numbers';
import type { TextContext } from './text-context';
import { cellWriter, type SheetCell } from './write-cells';

/** Spreadsheets may skip spaces and invisible characters before they look for a formula. */
const LIKE_A_FORMULA = /^[\s\p{Cc}\p{Cf}]*[-=+@\t\r－＝＋＠]/u;

const SLICE_ROWS = 256;

/** Writes a file for Excel in the locale. Rejects with the signal's reason when it is aborted. */
export async function writeCsv(
  fields: readonly Field[],
  headings: readonly string[],
  batches: AsyncIterable<readonly object[]>,
  context: TextContext,
  options: { separator?: string; signal?: AbortSignal } = {},
): Promise<Blob> {
  const { separator = separatorOf(context.locale), signal } = options;
  if (!/^[^"'\r\n]$/.test(separator))
    throw new Error(
      `[holdfast] ${JSON.stringify(separator)} cannot separate the cells of a CSV file. ` +
        'Use one character, such as a comma, a semicolon or a tab.',
    );
  signal?.throwIfAborted();

  const labels = new LookupLabels(fields, context);
  const writers = fields.map((field) => cellWriter(field, labels.context));
  // Many readers skip an empty line.
  const lineOf = (cells: readonly SheetCell[]) =>
    `${cells.map((cell) => csvCell(cell, separator)).join(separator) || '""'}\r\n`;
  const parts: BlobPart[] = ['\ufeff', lineOf(headings.map((text) => ({ text })))];

  const writeBatches = async () => {
    for await (const rows of batches) {
      await labels.load(rows, signal);
      let text = '';
      const work = (from: number, to: number) => {
        for (const row of rows.slice(from, to)) text += lineOf(writers.map((write) => write(row)));
      };
      await ɵcomplete(ɵinSlices(rows.length, work, SLICE_ROWS), signal);
      // A response gives its blob in a later task, so the page gets a turn after a quick batch too.
      parts.push(await new Response(text).blob());
      signal?.throwIfAborted();
    }
  };
  await untilAborted(writeBatches(), signal);
  return new Blob(parts, { type: 'text/csv;charset=utf-8' });
}

/** Excel splits at the list separator of the system's region. */
function separatorOf(locale: string): string {
  const { language, region } = new Intl.Locale(locale);
  const despitePoint = language === 'ar' || region === 'CH' || region === 'LI';
  return despitePoint || decimalMarkOf(locale) === ',' ? ';' : ',';
}

function csvCell({ text, value }: SheetCell, separator: string): string {
  if (!text) return '';
  if (value !== undefined) return text.includes(separator) ? quote(text) : text;
  // All text is quoted: a reader may split at several characters, and a bare ID starts a SYLK file.
  return quote(LIKE_A_FORMULA.test(text) ? `'${text}` : text);
}
