import { accept, type Parsed, refuse } from './parsed';

export interface Separators {
  readonly decimal: string;
  readonly group: string;
}

const ARABIC_DECIMAL = '٫';
const ONLY_FOR_GROUPING = " '٬";
const WESTERN_OR_INDIAN_GROUPS = /^[1-9](?:\d{0,2}(?:_\d{3})+|\d?(?:_\d\d)+_\d{3})$/;

/** Decides which separator is the decimal sign, and gives the digits with at most a `.`. */
export function readSeparators(text: string, local: Separators): Parsed<string> {
  const localReading = read(text, local.decimal, local.group + ONLY_FOR_GROUPING);
  if (localReading) return accept(localReading);

  // "1.234," may end in punctuation, and "1.234 567" may be grouped throughout.
  if (/\D\d+[.,]$|[.,]\d+ /.test(text)) return refuse('number');
  const readings = new Set([
    read(text, '.', ',' + ONLY_FOR_GROUPING),
    read(text, ',', '.' + ONLY_FOR_GROUPING),
    text.includes(ARABIC_DECIMAL) ? read(text, ARABIC_DECIMAL, ',.' + ONLY_FOR_GROUPING) : '',
  ]);
  const [first, second] = [...readings].filter(Boolean);
  if (second) return refuse('ambiguousNumber');
  return first ? accept(first) : refuse('number');
}

function read(text: string, decimal: string, groups: string): string | undefined {
  const [whole, fraction = '', extra] = text.split(decimal);
  if (extra !== undefined || !/^(?:\d*|(?:\d{3} )+\d{1,3})$/.test(fraction)) return undefined;
  const group = /\D/.exec(whole)?.[0];
  if (group) {
    const valid =
      groups.includes(group) &&
      !whole.includes('_') &&
      WESTERN_OR_INDIAN_GROUPS.test(whole.replaceAll(group, '_'));
    if (!valid) return undefined;
  }
  return `${whole.replace(/\D/g, '')}.${fraction.replaceAll(' ', '')}`;
}
