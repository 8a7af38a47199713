/** The source of a pattern that, with the flags `iu`, finds a lower-case term in any letter case. */
export function patternOf(term: string): string {
  // The lower case of "İ" is two characters, which those flags do not know.
  return term.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replace(/i\u0307|i$/g, '(?:$&|İ)');
}

/** Tests whether a text holds all terms. A pattern turns most texts down, with no copy in lower case. */
export function holdsAll(terms: readonly string[]): (text: string) => boolean {
  const start = new RegExp(patternOf([...terms[0].slice(0, 64)].slice(0, 32).join('')), 'iu');
  const isSure = (text: string) => terms.every((term) => text.includes(term));
  return (text) => start.test(text) && isSure(text.toLowerCase());
}
