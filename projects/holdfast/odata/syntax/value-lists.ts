import { readLiteral } from './literals';
import { NAME, Scanner } from './scanner';
import { Literal } from './tree';

/** With a dot or a `#` it would be an annotation. */
export const ALIAS = new RegExp(`@${NAME.source}(?![\\p{L}\\p{N}_.#])`, 'uy');

/** What follows `in`: `('a','b')`, `["a","b"]`, or an alias of either. */
export function readValueList(
  scanner: Scanner,
  readOther: (scanner: Scanner) => unknown,
): Literal[] {
  const alias = scanner.take(ALIAS);
  if (alias) return scanner.readAlias(alias, () => readValueList(scanner, readOther));
  if (scanner.take(/\([ \t]*\)|\[[ \t]*\]/y)) return [];
  const refuse = (): never => {
    readOther(scanner);
    return scanner.unsupported('"in" with anything but a list of literals');
  };
  if (scanner.peek('[')) {
    const readItem = () => readJsonString(scanner) ?? readValue(scanner) ?? refuse();
    return scanner.bracketed(() => scanner.list(readItem), '[]');
  }
  if (!scanner.peek('(')) return refuse();

  const start = scanner.position;
  scanner.takeMark('(');
  const isList = readValue(scanner);
  scanner.position = start;
  if (!isList) return refuse();
  const readItem = () => readValue(scanner) ?? scanner.expected('a literal');
  return scanner.bracketed(() => scanner.list(readItem));
}

function readValue(scanner: Scanner): Literal | undefined {
  const alias = scanner.take(ALIAS);
  if (!alias) return readLiteral(scanner);
  const refuse = () => scanner.unsupported('"in" with anything but a list of literals');
  return scanner.readAlias(alias, () => readValue(scanner) ?? refuse());
}

function readJsonString(scanner: Scanner): Literal | undefined {
  let json = scanner.take('"');
  if (!json) return undefined;
  while (!scanner.take('"')) json += scanner.need(/[^"\\]+|\\./y, 'a closing quote');
  try {
    return { kind: 'literal', type: 'string', value: JSON.parse(`${json}"`) as string };
  } catch {
    return scanner.invalid('A string in square brackets must be valid JSON.');
  }
}
