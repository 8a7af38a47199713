// A tilde escapes the next character. Unlike a quote or a backslash, it stays readable in a link.
const EMPTY = "''";

export function escape(text: string, special = /[~,]/g): string {
  if (text === EMPTY) return `~${text}`;
  return text.replace(special, '~$&') || EMPTY;
}

export function unescape(text: string): string {
  return text === EMPTY ? '' : text.replace(/~(.)/gs, '$1');
}

/** Splits at each separator that is not escaped. The parts stay escaped. */
export function split(text: string, separator = ','): string[] {
  const parts: string[] = [];
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '~') at++;
    else if (text[at] === separator) parts.push(text.slice(start, (start = at + 1) - 1));
  }
  return text ? [...parts, text.slice(start)] : [];
}
