import { quote, readPart } from './quoting';

const DELIMITERS = ';；\r\n';
const NEEDS_QUOTES = /^"|[;；\r\n]/;

/** The labels of a `multiSelect` as one cell. Semicolons, since many labels hold a comma. */
export function joinList(labels: readonly string[]): string {
  return labels.map((label) => (NEEDS_QUOTES.test(label.trim()) ? quote(label) : label)).join('; ');
}

export function splitList(text: string): string[] {
  const labels: string[] = [];
  for (let at = 0; at < text.length;) {
    while (text[at] === ' ') at++;
    const { part, end } = readPart(text, at, DELIMITERS);
    labels.push(part.trim());
    at = end + 1;
  }
  return labels.filter(Boolean);
}

/** How people, and Google Sheets, write a list. It applies to a text that is not itself a label. */
export function splitAtCommas(text: string): string[] {
  return text
    .split(/[,，、،]/)
    .map((label) => label.trim())
    .filter(Boolean);
}
