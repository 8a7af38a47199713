import type { DatabaseSync, SQLOutputValue } from 'node:sqlite';
import { sortKey } from './sort-key';

const collator = new Intl.Collator('en');

/** SQLite itself changes the case of ASCII only, and orders text by its bytes. */
export function addTextFunctions(database: DatabaseSync): void {
  const options = { deterministic: true };
  const ofText = (name: string, change: (text: string) => string | Uint8Array) =>
    database.function(name, options, (text) => (text === null ? null : change(String(text))));
  ofText('holdfast_lower', (text) => text.toLowerCase());
  ofText('holdfast_upper', (text) => text.toUpperCase());
  ofText('holdfast_sort_key', sortKey);
  database.function('holdfast_compare', options, (a, b) =>
    a === null || b === null ? null : compare(String(a), String(b)),
  );
  for (const [name, sign] of Object.entries({ holdfast_min: -1, holdfast_max: 1 })) {
    database.aggregate<SQLOutputValue>(name, {
      ...options,
      start: null,
      step: (best, text) =>
        text !== null && (best === null || sign * compare(String(text), String(best)) > 0)
          ? text
          : best,
    });
  }
}

/** The order of UTF-8 bytes is that of code points. */
function compare(a: string, b: string): number {
  return a === b ? 0 : collator.compare(a, b) || Buffer.compare(Buffer.from(a), Buffer.from(b));
}
