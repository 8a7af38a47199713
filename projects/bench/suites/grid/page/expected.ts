import { View } from './contender';
import { Row } from './rows';

/** More than a grid has room for. */
const COUNT = 20;

/** The ids of a view's first rows, found without either grid. With no locale, text is in code units. */
export function firstIds(
  rows: readonly Row[],
  { sortBy, nameContains = '' }: View,
  locale?: string,
): number[] {
  const collator = sortBy === 'Name' && locale ? new Intl.Collator(locale) : undefined;
  const isBefore = (a: Row, b: Row) =>
    collator ? collator.compare(a.Name, b.Name) < 0 : !!sortBy && a[sortBy] < b[sortBy];
  const first: Row[] = [];
  for (const row of rows) {
    if (!row.Name.toLowerCase().includes(nameContains)) continue;
    if (first.length === COUNT && !isBefore(row, first[COUNT - 1])) continue;
    first.splice(first.findLastIndex((other) => !isBefore(row, other)) + 1, 0, row);
    first.splice(COUNT);
  }
  return first.map(({ Id }) => Id);
}
