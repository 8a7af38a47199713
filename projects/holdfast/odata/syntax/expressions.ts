import { balance } from './balance';
import { readLiteral } from './literals';
import { readMember } from './member-paths';
import { NAME, Scanner, SPACE, SyntaxLimits } from './scanner';
import { BinaryOperator, Expression } from './tree';
import { ALIAS, readValueList } from './value-lists';

/** Whatever walks a tree may recurse, and SQLite refuses an expression 1,000 deep. */
const MAX_HEIGHT = 200;

const infix = (names: string) => new RegExp(`[ \\t]+(?:${names})(?:[ \\t]+|$)`, 'iy');

/** From the loosest to the tightest. */
const PRECEDENCE = ['or', 'and', 'eq|ne', 'lt|le|gt|ge', 'add|sub', 'mul|divby|div|mod'].map(infix);
const HAS = infix('has');
const IN = /[ \t]+in(?:[ \t]+|(?=[([]))/iy;
const NOT = /not(?:[ \t]+|(?=\())/iy;
const CALLED = new RegExp(`(?:geo\\.)?${NAME.source}(?=\\()`, 'iuy');
const PARAMETERS = new RegExp(`\\([ \\t]*(?:\\)|@|${NAME.source}=)`, 'uy');

/** The functions that take no argument, one, two and three. */
const FUNCTIONS = [
  'now mindatetime maxdatetime',
  'length tolower toupper trim year month day hour minute second fractionalseconds totalseconds ' +
    'date time totaloffsetminutes round floor ceiling',
  'concat contains startswith endswith indexof substring matchespattern hassubset hassubsequence',
  'substring',
].map((names) => names.split(' '));

/**
 * Parses the decoded text of a `$filter`. Throws an `ODataError`: 400 for bad syntax, 501 for what
 * is not supported.
 */
export function parseExpression(text: string, limits?: SyntaxLimits): Expression {
  return new Scanner(limits).readAll(text, undefined, readExpression);
}

export function readExpression(scanner: Scanner): Expression {
  const expression = readOperators(scanner);
  let level = [expression];
  for (let height = 0; level.length; height++) {
    if (height === MAX_HEIGHT)
      scanner.tooComplex(`An expression has more than ${MAX_HEIGHT} levels of operators.`);
    level = level.flatMap(operandsOf);
  }
  return expression;
}

function operandsOf(expression: Expression): readonly Expression[] {
  if ('left' in expression) return [expression.left, expression.right];
  if ('operand' in expression) return [expression.operand];
  if ('args' in expression) return expression.args;
  return 'body' in expression && expression.body ? [expression.body] : [];
}

function readOperators(scanner: Scanner, level = 0): Expression {
  if (level === PRECEDENCE.length) return readUnary(scanner);
  const operands = [readOperators(scanner, level + 1)];
  const operators: BinaryOperator[] = [];
  for (let found; (found = scanner.take(PRECEDENCE[level]));) {
    operators.push(found.trim().toLowerCase() as BinaryOperator);
    operands.push(readOperators(scanner, level + 1));
  }
  const [op] = operators;
  return op === 'and' || op === 'or'
    ? balance(operands, (left, right) => ({ kind: 'binary', op, left, right }))
    : operands.reduce((left, right, at) => ({
        kind: 'binary',
        op: operators[at - 1],
        left,
        right,
      }));
}

function readUnary(scanner: Scanner): Expression {
  let operand: Expression | undefined = readLiteral(scanner);
  if (!operand) {
    const kind = scanner.take(NOT) ? 'not' : scanner.take(/-[ \t]*/y) ? 'negate' : undefined;
    if (kind) {
      // `not (a)` is one level of nesting, not two.
      const read = () => readUnary(scanner);
      return { kind, operand: scanner.peek('(') ? read() : scanner.nested(read) };
    }
    operand = readPrimary(scanner);
  }
  while (scanner.take(IN))
    operand = { kind: 'in', operand, values: readValueList(scanner, readListSource) };
  if (scanner.peek(HAS)) scanner.unsupported('The operator "has"');
  return operand;
}

function readListSource(scanner: Scanner): Expression {
  return readLiteral(scanner) ?? readPrimary(scanner);
}

function readPrimary(scanner: Scanner): Expression {
  if (scanner.peek('(')) return scanner.bracketed(readOperators);
  if (scanner.peek(/[[{]/y)) scanner.unsupported('A JSON array or object as a value');
  const alias = scanner.take(ALIAS);
  if (alias && scanner.peek('/'))
    scanner.unsupported(`A path from the alias or annotation ${alias}`);
  if (alias) return scanner.readAlias(alias, readOperators);
  if (!scanner.peek(/[\p{L}\p{Nl}_$@]/uy)) scanner.expected('a value');
  return readCall(scanner) ?? readPath(scanner);
}

function readCall(scanner: Scanner): Expression | undefined {
  const name = scanner.peek(CALLED)?.toLowerCase();
  if (!name) return undefined;
  if (/^(?:cast|isof|case)$|^geo\./.test(name)) scanner.unsupported(`The function ${name}`);
  if (name === 'any' || name === 'all')
    scanner.invalid(`"${name}" must follow a collection, as in Orders/${name}(o:o/Freight gt 5).`);
  const counts = [...FUNCTIONS.keys()].filter((count) => FUNCTIONS[count].includes(name));
  if (!counts.length) return undefined;

  scanner.take(CALLED);
  const args = scanner.bracketed(() => (scanner.peek(')') ? [] : scanner.list(readOperators)));
  if (!counts.includes(args.length))
    scanner.invalid(
      `The function ${name} takes ${counts.join(' or ')} arguments, not ${args.length}.`,
    );
  return { kind: 'call', name, args };
}

function readPath(scanner: Scanner): Expression {
  const segments = [scanner.take(/\$it\b/y) ?? readMember(scanner)];
  while (scanner.take('/')) {
    const lambda = scanner.take(/(?:any|all)(?=\()/iy)?.toLowerCase();
    if (lambda) return readLambda(scanner, lambda as 'any' | 'all', segments);
    if (scanner.take(/\$count\b/y)) {
      if (scanner.peek('(')) scanner.unsupported('$count with options');
      return { kind: 'path', segments: [...segments, '$count'] };
    }
    segments.push(readMember(scanner));
  }
  if (scanner.peek('(')) {
    const name = segments[segments.length - 1];
    const isValid =
      scanner.peek(PARAMETERS) || (scanner.take('(') && readLiteral(scanner) && scanner.peek(')'));
    if (isValid) scanner.unsupported(`The key or custom function ${name}(…) in an expression`);
    scanner.invalid(`OData has no function "${name}".`);
  }
  return { kind: 'path', segments };
}

function readLambda(scanner: Scanner, kind: 'any' | 'all', collection: string[]): Expression {
  return scanner.bracketed(() => {
    if (kind === 'any' && scanner.peek(')')) return { kind, collection };
    const variable = scanner.need(NAME, 'the name of a variable');
    scanner.take(SPACE);
    scanner.need(/:[ \t]*/y, '":"');
    return { kind, collection, variable, body: readOperators(scanner) };
  });
}
