import { Model } from 'ngx-holdfast/model';
import { Filter } from 'ngx-holdfast/query';
import { notSupported } from '../syntax/refusals';
import { Expression, Literal } from '../syntax/tree';
import { checkLiteral, fieldNamed } from './field-values';

/** For each comparison, the one that says the same with its operands swapped. */
const MIRRORED = { eq: 'eq', ne: 'ne', lt: 'gt', le: 'ge', gt: 'lt', ge: 'le' } as const;
const TEXT_FUNCTIONS = ['contains', 'startsWith', 'endsWith'] as const;

export function noQuery(what: string): never {
  throw notSupported(`In a query object, ${what}`);
}

function refuse(expression: Expression): never {
  if (expression.kind === 'call') noQuery(`this use of the function ${expression.name}`);
  if (expression.kind === 'path') noQuery(`this use of ${expression.segments.join('/')}`);
  if (expression.kind === 'literal') noQuery('a literal in place of a field or a test');
  return noQuery(`this use of "${expression.kind === 'binary' ? expression.op : expression.kind}"`);
}

export function nameIn(expression: Expression): string {
  const isField = expression.kind === 'path' && expression.segments.length === 1;
  return isField ? expression.segments[0] : refuse(expression);
}

/** An `and` takes in the parts of any `and` inside it, and one of a single part is that part. */
export function joinFilters(op: 'and' | 'or', filters: readonly Filter[]): Filter {
  const parts = filters.flatMap((each) => (each as { and?: Filter[]; or?: Filter[] })[op] ?? each);
  return parts.length === 1 ? parts[0] : op === 'and' ? { and: parts } : { or: parts };
}

export function expressionToFilter(expression: Expression, model: Model<object>): Filter {
  switch (expression.kind) {
    case 'literal':
      if (expression.type !== 'boolean') break;
      return expression.value ? { and: [] } : { or: [] };
    case 'not':
      return { not: expressionToFilter(expression.operand, model) };
    case 'in': {
      const field = nameIn(expression.operand);
      const values = expression.values.map((each) => valueFor(model, field, each));
      return { field, op: 'in', values };
    }
    case 'call':
      return textTest(expression, model);
    case 'binary': {
      const { op, left, right } = expression;
      if (op === 'and' || op === 'or')
        return joinFilters(op, [expressionToFilter(left, model), expressionToFilter(right, model)]);
      if (!(op in MIRRORED)) break;
      const comparison = op as keyof typeof MIRRORED;
      return left.kind === 'literal'
        ? compare(model, right, MIRRORED[comparison], left)
        : compare(model, left, comparison, right);
    }
  }
  return refuse(expression);
}

function valueFor(model: Model<object>, field: string, given: Expression): Literal['value'] {
  if (given.kind !== 'literal') refuse(given);
  return checkLiteral(fieldNamed(model, field), given).value;
}

function compare(
  model: Model<object>,
  subject: Expression,
  op: keyof typeof MIRRORED,
  given: Expression,
): Filter {
  const field = nameIn(subject);
  const value = valueFor(model, field, given);
  if (value !== null) return { field, op, value };
  if (op === 'eq') return { field, op: 'isNull' };
  return op === 'ne' ? { not: { field, op: 'isNull' } } : noQuery(`"${op} null"`);
}

function lowered(expression: Expression): Expression | undefined {
  return expression.kind === 'call' && expression.name === 'tolower'
    ? expression.args[0]
    : undefined;
}

function textTest(call: Expression & { kind: 'call' }, model: Model<object>): Filter {
  const op = TEXT_FUNCTIONS.find((each) => each.toLowerCase() === call.name) ?? refuse(call);
  const [subject, sought] = call.args;
  const field = nameIn(lowered(subject) ?? subject);
  const value = valueFor(model, field, lowered(sought) ?? sought);
  if (typeof value !== 'string') refuse(call);
  if (!lowered(subject))
    return { field, op, value: lowered(sought) ? value.toLowerCase() : value, matchCase: true };
  return lowered(sought) || value === value.toLowerCase() ? { field, op, value } : refuse(call);
}
