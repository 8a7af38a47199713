import { sql } from 'kysely';
import { Expression } from 'ngx-holdfast/odata';
import { calculate, negate } from './arithmetic';
import { checkFilter, compare, isAmong } from './comparisons';
import { callFunction } from './functions';
import { constant, translateLiteral } from './literals';
import { checkType, Operand, Sql, test } from './operand';
import { translateExistence, translatePath, walkToCollection } from './paths';
import { Scope } from './scope';

type Binary = Extract<Expression, { kind: 'binary' }>;
type Lambda = Extract<Expression, { kind: 'any' | 'all' }>;

/** Checks the names, types and permissions of an expression, and gives its SQL. */
export function translate(expression: Expression, scope: Scope): Operand {
  const { dialect } = scope.translation;
  const each = (list: readonly Expression[]) => list.map((item) => translate(item, scope));
  scope.translation.spend(1);
  switch (expression.kind) {
    case 'literal':
      return translateLiteral(dialect, expression);
    case 'path':
      return translatePath(expression.segments, scope);
    case 'binary':
      return translateBinary(expression, scope);
    case 'not': {
      const operand = translateBoolean(expression.operand, scope, '"not"');
      return { sql: sql`(not ${operand.sql})`, type: 'Edm.Boolean', sources: [] };
    }
    case 'negate':
      return negate(dialect, translate(expression.operand, scope));
    case 'in':
      return isAmong(translate(expression.operand, scope), each(expression.values));
    case 'call':
      return callFunction(dialect, expression.name, each(expression.args));
    case 'any':
    case 'all':
      return translateLambda(expression, scope);
  }
}

/** For a `where`, which treats false and unknown alike. */
export function translateCondition(expression: Expression, scope: Scope): Sql {
  return looseOf(translateBoolean(expression, scope, 'A filter'));
}

function looseOf(operand: Operand): Sql {
  return operand.loose ?? operand.sql;
}

function translateBoolean(expression: Expression, scope: Scope, user: string): Operand {
  const operand = translate(expression, scope);
  checkType(operand, ['Edm.Boolean'], user);
  checkFilter(operand, 'eq');
  return operand.type ? operand : constant(scope.translation.dialect, 'Edm.Boolean', null);
}

function translateBinary(expression: Binary, scope: Scope): Operand {
  const { op, left, right } = expression;
  const { dialect } = scope.translation;
  switch (op) {
    case 'and':
    case 'or': {
      const [a, b] = [left, right].map((side) => translateBoolean(side, scope, `"${op}"`));
      const join = (x: Sql, y: Sql) => sql`(${x} ${sql.raw(op)} ${y})`;
      const loose = join(looseOf(a), looseOf(b));
      return { sql: join(a.sql, b.sql), loose, type: 'Edm.Boolean', sources: [] };
    }
    case 'eq':
    case 'ne':
    case 'lt':
    case 'le':
    case 'gt':
    case 'ge':
      return (
        compareEntityWithNull(expression, scope) ??
        compare(dialect, op, translate(left, scope), translate(right, scope))
      );
    default:
      return calculate(dialect, op, translate(left, scope), translate(right, scope));
  }
}

function compareEntityWithNull({ op, left, right }: Binary, scope: Scope): Operand | undefined {
  const [path, other] = left.kind === 'path' ? [left, right] : [right, left];
  const isNullTest =
    (op === 'eq' || op === 'ne') && other.kind === 'literal' && other.type === 'null';
  const exists = isNullTest && path.kind === 'path' && translateExistence(path.segments, scope);
  return exists ? test(op === 'eq' ? sql`(not ${exists})` : sql`(${exists})`) : undefined;
}

function translateLambda({ kind, collection, variable = '', body }: Lambda, scope: Scope): Operand {
  const { table, select } = walkToCollection(collection, scope);
  const inner: Scope = { ...scope, variables: [...scope.variables, [variable, table]] };
  const holds = body ? translateCondition(body, inner) : sql`true`;
  return test(
    kind === 'any'
      ? sql`(exists ${select(sql`1`, holds)})`
      : sql`(not exists ${select(sql`1`, sql`not coalesce(${holds}, false)`)})`,
  );
}
