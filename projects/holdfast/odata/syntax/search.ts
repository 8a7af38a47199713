import { balance } from './balance';
import { readQuoted } from './literals';
import { Scanner, SPACE } from './scanner';
import { Search } from './tree';

// An operator with nothing to work on is a word: `AND OR NOT` looks for "AND" or "NOT".
const OR = /[ \t]+OR[ \t]+(?=[^ \t)])/y;
const AND = /[ \t]+(?:AND[ \t]+)?(?=[^ \t)])/y;
const NOT = /NOT[ \t]+(?=[^ \t)])/y;

// Inside `$expand`, a semicolon that another option follows is no part of the word.
const LETTERS = /[^ \t()";]+|;(?![$@]?\w+=)/y;

/** Text in single quotes is what someone is still typing: nothing in it is an operator. */
export function readSearch(scanner: Scanner): Search {
  scanner.take(SPACE);
  if (!scanner.peek("'")) return readAlternatives(scanner);
  const words = readQuoted(scanner).match(/[^\s"]+/g) ?? [''];
  const terms = words.map((text): Search => ({ kind: 'term', text }));
  return joined('and', terms);
}

function joined(kind: 'and' | 'or', parts: readonly Search[]): Search {
  return balance(parts, (left, right) => ({ kind, left, right }));
}

function readAlternatives(scanner: Scanner): Search {
  const alternatives: Search[] = [];
  do {
    const parts = [readTerm(scanner)];
    while (!scanner.peek(OR) && scanner.take(AND)) parts.push(readTerm(scanner));
    alternatives.push(joined('and', parts));
  } while (scanner.take(OR));
  return joined('or', alternatives);
}

function readTerm(scanner: Scanner): Search {
  if (scanner.take(NOT)) return { kind: 'not', operand: scanner.nested(() => readTerm(scanner)) };
  if (scanner.peek('(')) return scanner.bracketed(readAlternatives);
  if (scanner.take('"')) {
    const text = scanner.need(/[^"]+/y, 'a phrase');
    scanner.need('"', 'a closing quote');
    return { kind: 'term', text };
  }
  let text = scanner.need(LETTERS, 'a word or a "phrase"');
  for (let more; (more = scanner.take(LETTERS));) text += more;
  return { kind: 'term', text };
}
