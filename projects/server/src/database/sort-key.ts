// node:sqlite cannot be given a collation, so text is sorted by a key whose order by bytes
// follows ICU's root order. As in the Unicode Collation Algorithm, the key has three levels: all
// letters, then all accents, then all letter cases. The weights are learnt from Intl.Collator.

type Weights = readonly [letters: string, accents: string, cases: string];
type Compare = (a: string, b: string) => number;

const byLetter = new Intl.Collator('en', { sensitivity: 'base' }).compare;
const byAccent = new Intl.Collator('en', { sensitivity: 'accent' }).compare;
const byCase = new Intl.Collator('en').compare;

const END_OF_LEVEL = '\x01';
const PLAIN = weight(0);
const NO_ACCENTS = [...Buffer.from(END_OF_LEVEL + END_OF_LEVEL)];
/** Keeps the collator from reading two characters as one letter. */
const GRAPHEME_JOINER = '\u034f';
/** Thai and Lao write some vowels before the consonant that they are sorted after. */
const LEADING_VOWEL = /([\u0e40-\u0e44\u0ec0-\u0ec4])([\u0e01-\u0e2e\u0e81-\u0eae])/g;
/** Composing keeps й one letter, but may take the accents of another out of their order. */
const PARTLY_COMPOSED = /[\p{sc=Latin}\p{sc=Greek}]\p{M}+/gu;
const SHORT_TEXT = 1000;
const ALPHABET = [...'abcdefghijklmnopqrstuvwxyz'];
const LETTER_PAIRS = ALPHABET.flatMap((first) => ALPHABET.map((second) => first + second));

const known = new Map<string, Weights>();
const asciiWeights = new Array<ReturnType<typeof bytesOf>>(0x80);
/** Room for two weights of four bytes for each character. */
const scratch = new Uint8Array(8 * SHORT_TEXT + NO_ACCENTS.length);
let repertoire: string[] | undefined;

/** The next call may overwrite these bytes. SQLite copies them at once. */
export function sortKey(text: string): Uint8Array {
  return asciiKey(text) ?? Buffer.from(anyKey(text));
}

function anyKey(text: string): string {
  let [letters, accents, cases] = ['', '', ''];
  for (const character of inSortingOrder(text)) {
    const weights = weightsOf(character);
    letters += weights[0];
    accents += weights[1];
    cases += weights[2];
  }
  return letters + END_OF_LEVEL + trimmed(accents) + END_OF_LEVEL + trimmed(cases);
}

/** No weight is below the plain one, so at the end of a level it decides nothing. */
function trimmed(level: string): string {
  let end = level.length;
  while (level[end - 1] === PLAIN) end--;
  return level.slice(0, end);
}

/** The same key, made faster for short, printable ASCII, which has no accents. */
function asciiKey(text: string): Uint8Array | undefined {
  if (text.length > SHORT_TEXT) return undefined;
  let [end, cased] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < 0x20 || code > 0x7e) return undefined;
    const { letter, isCased } = (asciiWeights[code] ??= bytesOf(text[at]));
    end = append(letter, end);
    if (isCased) cased = at + 1;
  }
  end = append(NO_ACCENTS, end);
  for (let at = 0; at < cased; at++)
    end = append(asciiWeights[text.charCodeAt(at)].letterCase, end);
  return scratch.subarray(0, end);
}

function bytesOf(character: string) {
  const [letter, , letterCase] = weightsOf(character);
  return {
    letter: [...Buffer.from(letter)],
    letterCase: [...Buffer.from(letterCase)],
    isCased: letterCase !== PLAIN,
  };
}

function append(bytes: readonly number[], start: number): number {
  for (let at = 0; at < bytes.length; at++) scratch[start + at] = bytes[at];
  return start + bytes.length;
}

function inSortingOrder(text: string): string {
  return text
    .normalize()
    .replace(PARTLY_COMPOSED, (letter) => letter.normalize('NFD'))
    .replace(LEADING_VOWEL, '$2$1');
}

function weightsOf(character: string): Weights {
  let weights = known.get(character);
  if (!weights) known.set(character, (weights = learn(character)));
  return weights;
}

function learn(character: string): Weights {
  if (!byCase(character, '')) return ['', '', ''];
  for (const form of ['NFD', 'NFKD']) {
    const parts = [...character.normalize(form)];
    if (parts.length > 1 && !byAccent(character, parts.join(GRAPHEME_JOINER)))
      return spelledAs(character, parts);
  }
  const letter = rankOf(character, byLetter);
  const accent = rankOf(character, byAccent);
  const letterCase = weight(2 * (rankOf(character, byCase) - accent));
  if (!byLetter(character, '')) return ['', weight(accent), letterCase];

  // Such as ß and œ, which sort as two letters, and ø, which sorts as o with an accent.
  const isLatin = byLetter(character, 'a') > 0 && byLetter(character, 'zz') <= 0;
  const pair = isLatin ? LETTER_PAIRS.find((each) => !byLetter(character, each)) : undefined;
  const [first, ...rest] = pair ?? sortedCharacters()[letter >> 1] ?? character;
  const spell = (mark: string) => [first, mark, ...rest].join(GRAPHEME_JOINER);
  if (byLetter(character, spell('')) || (!pair && accent === letter))
    return [weight(letter), PLAIN, letterCase];
  const mark = byAccent(character, spell(''))
    ? rankOf(character, (each) => (byLetter(each, '') ? 1 : byAccent(spell(each), character)))
    : undefined;
  const base = weightsOf(byCase(character, character.toLowerCase()) ? first.toUpperCase() : first);
  // Variants that no accent spells, such as the curly quotes, keep their order among themselves.
  const variant = mark !== undefined && mark % 2 === 0 ? weight(accent - letter) : '';
  const accented: Weights[] = mark === undefined ? [] : [['', weight(mark) + variant, letterCase]];
  return concat([base, ...accented, ...rest.map(weightsOf)]);
}

/** A ligature such as ﬁ comes just after the letters that it stands for. */
function spelledAs(character: string, parts: readonly string[]): Weights {
  const [letters, accents, cases] = concat(parts.map(weightsOf));
  const isVariant = byCase(character, parts.join(GRAPHEME_JOINER)) !== 0;
  const next = (each: string) => String.fromCodePoint((each.codePointAt(0) ?? 0) + 1);
  return [letters, accents, isVariant ? cases.replace(/./su, next) : cases];
}

function concat(all: readonly Weights[]): Weights {
  const level = (index: number) => all.map((each) => each[index]).join('');
  return [level(0), level(1), level(2)];
}

/** Odd for a character that equals one of the repertoire, and even for one that falls between. */
function rankOf(character: string, compare: Compare): number {
  const sorted = sortedCharacters();
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (compare(sorted[middle], character) < 0) low = middle + 1;
    else high = middle;
  }
  return 2 * low + (low < sorted.length && !compare(sorted[low], character) ? 1 : 0);
}

/** The assigned characters of Unicode's first two planes. */
function sortedCharacters(): readonly string[] {
  if (repertoire) return repertoire;
  const all = Array.from({ length: 0x20000 }, (_, code) => String.fromCodePoint(code));
  return (repertoire = all.filter((each) => !/[\p{Cn}\p{Co}\p{Cs}]/u.test(each)).sort(byCase));
}

/** A character above the end of a level, and never a surrogate. */
function weight(rank: number): string {
  return String.fromCodePoint(rank + 2 < 0xd7ff ? rank + 2 : rank + 0x803);
}
