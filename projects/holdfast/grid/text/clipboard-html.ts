import type { Field } from 'ngx-holdfast/model';
import { serialOf } from './sheet-dates';
import type { SheetCell } from './write-cells';

/** The format "text", as Excel, LibreOffice and Google Sheets each mark it. */
const AS_TEXT =
  `style='mso-number-format:"\\@";white-space:pre-wrap' sdnum="1033;0;@" ` +
  `data-sheets-numberformat='{"1":1}'`;

/** Only Excel may see a `<br>`. LibreOffice would start a new cell there, which can be a formula. */
const LINE_BREAK = '<!--[if gte mso 9]><br style="mso-data-placement:same-cell"><![endif]-->&#10;';

/**
 * LibreOffice's formats, in its locale 1033, which is en-US. Plain numbers get none: shown as
 * 1.234 and copied back, one would be a thousand times as large in German.
 */
const FORMATS: Partial<Record<Field['kind'], string>> = {
  percent: '0.00%',
  date: 'YYYY-MM-DD',
  time: 'HH:MM:SS',
  dateTime: 'YYYY-MM-DD HH:MM:SS',
  checkbox: 'BOOLEAN',
  switch: 'BOOLEAN',
};

/** A space after a space is escaped too, or LibreOffice would drop it. */
function escape(text: string): string {
  return text.replace(/[&<>"']|(?<= ) /g, (sign) => `&#${sign.charCodeAt(0)};`);
}

export function tableOf(fields: readonly Field[], rows: readonly SheetCell[][]): string {
  const body = rows
    .map((cells) => `<tr>${cells.map((cell, at) => cellOf(fields[at], cell)).join('')}</tr>`)
    .join('');
  // Google Sheets puts this element before the tables that it copies itself.
  return `<meta charset="utf-8"><google-sheets-html-origin><table>${body}</table></google-sheets-html-origin>`;
}

function cellOf({ kind, type }: Field, { text, value }: SheetCell): string {
  if (!text) return '<td></td>';
  const content = escape(text).replace(/\r\n?|\n/g, LINE_BREAK);
  if (value === undefined) {
    const forSheets = escape(JSON.stringify({ 1: 2, 2: text }));
    return `<td ${AS_TEXT} data-sheets-value="${forSheets}">${content}</td>`;
  }
  // From the content alone, LibreOffice reads only plain numbers.
  const number = type === 'date' ? serialOf(text) : Number(value);
  const format = FORMATS[kind] ? `1033;${FORMATS[kind]}` : '';
  return `<td sdval="${number}" sdnum="1033;${format}">${content}</td>`;
}
