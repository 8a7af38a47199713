import { FieldKind } from 'ngx-holdfast/model';

const patterns = new Map<string, string>();

/** The order of a date's parts in words, as in "month/day/year". An example would look like a value. */
export function datePattern(kind: FieldKind, locale: string): string | undefined {
  if (kind !== 'date' && kind !== 'month') return undefined;
  const id = `${kind} ${locale}`;
  if (!patterns.has(id)) {
    const names = new Intl.DisplayNames(locale, { type: 'dateTimeField' });
    const day = kind === 'date' ? '2-digit' : undefined;
    const format = new Intl.DateTimeFormat(locale, {
      calendar: 'gregory',
      year: 'numeric',
      month: '2-digit',
      day,
    });
    const parts = format
      .formatToParts(0)
      .map(({ type, value }) => (type === 'literal' ? value : names.of(type)));
    patterns.set(id, parts.join(''));
  }
  return patterns.get(id);
}
