import { Field, Model } from 'ngx-holdfast/model';
import { Condition, Filter } from 'ngx-holdfast/query';
import { escape, unescape } from '../url/escaping';
import { spellingIn } from '../url/names';
import { param } from '../url/param-types';

type Value = string | number | boolean | null;

const MAX_DEPTH = 50;
const MATCH_CASE = 'Exactly';
const NAME = /(?:~.|[^~,():])*/sy;
const VALUE = /(?:~.|[^~,()])*/sy;

export const writeName = (name: string) => escape(name, /[~,():]|^-/g);

/** Gives a name the model's spelling. */
export function readName(text: string, names: readonly string[]): string {
  const name = unescape(text);
  return spellingIn(names, name) ?? name;
}

export const fieldNamesOf = (model: Model<object>) => model.fields.map(({ name }) => name);

/** As in `Country:in(Peru,Chad),or(Freight:gt:50,not(Shipped:isNull))`, where the outer commas mean "and". */
export function writeFilter(filter: Filter, model: Model<object>): string {
  const list = (parts: readonly Filter[]) => parts.map(write).join();
  function write(part: Filter): string {
    if ('and' in part) return `and(${list(part.and)})`;
    if ('or' in part) return `or(${list(part.or)})`;
    if ('not' in part) return `not(${write(part.not)})`;
    const field = model.fields.find(({ name }) => name === part.field);
    const test = `${writeName(part.field)}:${part.op}`;
    if (part.op === 'isNull') return test;
    if (part.op === 'in') return `${test}(${part.values.map((each) => writeValue(each, field))})`;
    const exactly = 'matchCase' in part && part.matchCase ? MATCH_CASE : '';
    return `${test}${exactly}:${writeValue(part.value, field)}`;
  }
  return 'and' in filter && filter.and.length > 1 ? list(filter.and) : write(filter);
}

/** Throws for bad syntax and unknown names. Values are checked with the rest of the query. */
export function readFilter(text: string, model: Model<object>): Filter {
  let at = 0;
  const fail = (): never => {
    throw new SyntaxError(`The filter cannot be read at character ${at + 1}.`);
  };
  const take = (sign: string) => text[at] === sign && !!++at;
  const expect = (sign: string) => take(sign) || fail();
  const word = (pattern: RegExp) => {
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[0] ?? '';
    at += found.length;
    return found;
  };
  function listOf<T>(item: () => T): T[] {
    const items = [item()];
    while (take(',')) items.push(item());
    return items;
  }
  function bracketed<T>(item: () => T): T[] {
    expect('(');
    if (take(')')) return [];
    const items = listOf(item);
    expect(')');
    return items;
  }

  function condition(field: Field): Condition {
    const tests = field.filters.flatMap((op) =>
      /^contains$|With$/.test(op) ? [op, op + MATCH_CASE] : [op],
    );
    const test = spellingIn(tests, word(NAME)) ?? fail();
    const start = { field: field.name, op: test.replace(MATCH_CASE, '') };
    const value = () => readValue(word(VALUE), field);
    if (test === 'isNull') return start as Condition;
    if (test === 'in') return { ...start, values: bracketed(value) } as Condition;
    expect(':');
    return { ...start, value: value(), ...(test !== start.op && { matchCase: true }) } as Condition;
  }

  function filter(depth: number): Filter {
    if (depth > MAX_DEPTH) fail();
    const name = word(NAME);
    if (take(':')) return condition(model.field(readName(name, fieldNamesOf(model)) as never));
    const [op, parts] = [name.toLowerCase(), bracketed(() => filter(depth + 1))];
    if (op === 'not' && parts.length === 1) return { not: parts[0] };
    return op === 'and' ? { and: parts } : op === 'or' ? { or: parts } : fail();
  }

  const parts = listOf(() => filter(1));
  if (at < text.length) fail();
  return parts.length > 1 ? { and: parts } : parts[0];
}

function writeValue(value: Value, field: Field | undefined): string {
  if (typeof value !== 'string') return String(value);
  const text = escape(value, /[~,()]/g);
  // Text that looks like a number, a Boolean or null starts with an escape.
  return readValue(text, field) === value ? text : `~${text}`;
}

function readValue(text: string, field: Field | undefined): Value {
  if (text === 'null') return null;
  const isText = field?.type === 'text' || typeof field?.options?.[0]?.value === 'string';
  if (isText) return unescape(text);
  if (text === 'true' || text === 'false') return text === 'true';
  return param.decimal.parse(text) ?? unescape(text);
}
