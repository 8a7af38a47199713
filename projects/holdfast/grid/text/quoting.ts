export function quote(text: string): string {
  return `"${text.includes('"') ? text.replaceAll('"', '""') : text}"`;
}

/**
 * Reads the part of a text from `start` to the next of the `delimiters`, or to the end.
 *
 * Spreadsheets leave most quotes as they are, as in `"a" b`. So a part counts as quoted only if
 * its closing quote is also its last character.
 */
export function readPart(
  text: string,
  start: number,
  delimiters: string,
): { part: string; end: number } {
  const endsAt = (at: number) => at === text.length || delimiters.includes(text[at]);
  if (text[start] === '"') {
    let close = text.indexOf('"', start + 1);
    while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
    if (close >= 0 && endsAt(close + 1))
      return { part: text.slice(start + 1, close).replaceAll('""', '"'), end: close + 1 };
  }
  let end = start;
  while (!endsAt(end)) end++;
  return { part: text.slice(start, end), end };
}
