import { Model } from 'ngx-holdfast/model';
import { Condition, Filter } from 'ngx-holdfast/query';
import { balance } from '../syntax/balance';
import { excerpt } from '../syntax/refusals';
import { Expression } from '../syntax/tree';
import { badQuery, fieldNamed, literalOf } from './field-values';

/**
 * The tree that the parser would make of a filter. It checks names and values, but not a field's
 * `filters`: a server's own filter may test what its clients may not.
 */
export function filterToExpression(filter: Filter, model: Model<object>): Expression {
  if ('field' in filter) return conditionToExpression(filter, model);
  if ('not' in filter) return { kind: 'not', operand: filterToExpression(filter.not, model) };
  const [op, parts] =
    'and' in filter ? (['and', filter.and] as const) : (['or', filter.or] as const);
  if (!parts.length) return { kind: 'literal', type: 'boolean', value: op === 'and' };
  const operands = parts.map((part) => filterToExpression(part, model));
  return balance(operands, (left, right) => ({ kind: 'binary', op, left, right }));
}

function conditionToExpression(condition: Condition, model: Model<object>): Expression {
  const field = fieldNamed(model, condition.field);
  const path: Expression = { kind: 'path', segments: [field.name] };
  const { op } = condition;
  switch (op) {
    case 'isNull':
      return { kind: 'binary', op: 'eq', left: path, right: literalOf(field, null) };
    case 'in': {
      const values = condition.values.map((value) => literalOf(field, value));
      // Not every service reads an empty list.
      if (!values.length) return { kind: 'literal', type: 'boolean', value: false };
      return { kind: 'in', operand: path, values };
    }
    case 'contains':
    case 'startsWith':
    case 'endsWith': {
      const args = [path, literalOf(field, condition.value)].map((arg): Expression =>
        condition.matchCase ? arg : { kind: 'call', name: 'tolower', args: [arg] },
      );
      return { kind: 'call', name: op.toLowerCase(), args };
    }
    case 'eq':
    case 'ne':
    case 'lt':
    case 'le':
    case 'gt':
    case 'ge':
      return { kind: 'binary', op, left: path, right: literalOf(field, condition.value) };
    default:
      throw badQuery(`A filter has no operator "${excerpt(String(op))}".`, field.name);
  }
}
