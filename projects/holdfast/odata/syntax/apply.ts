import { readExpression } from './expressions';
import { readMember } from './member-paths';
import { NAME, QUALIFIED_NAME, Scanner } from './scanner';
import { readSearch } from './search';
import { AggregateItem, Transformation } from './tree';

/** Each step works on the one before it, so steps nest as parentheses do. */
const MAX_STEPS = 32;

const OTHER_TRANSFORMATIONS = new RegExp(
  '(?:(?:top|bottom)(?:count|sum|percent)|identity|concat|compute|expand|nest|addnested|join|' +
    'outerjoin|orderby|skip|top|ancestors|descendants|traverse)\\b',
  'y',
);

export function readApply(scanner: Scanner): Transformation[] {
  const steps = scanner.list(readTransformation, '/');
  if (steps.length > MAX_STEPS) scanner.tooComplex(`$apply has more than ${MAX_STEPS} steps.`);
  return steps;
}

function readTransformation(scanner: Scanner): Transformation {
  const other = scanner.peek(QUALIFIED_NAME) ?? scanner.peek(OTHER_TRANSFORMATIONS);
  if (other) scanner.unsupported(`The transformation ${other}`);
  const name = scanner.need(
    /(?:filter|search|aggregate|groupby)\b/y,
    'filter, search, groupby or aggregate',
  );
  return scanner.bracketed((): Transformation => {
    if (name === 'filter') return { kind: 'filter', expression: readExpression(scanner) };
    if (name === 'search') return { kind: 'search', search: readSearch(scanner) };
    if (name === 'groupby') return readGroups(scanner);
    return { kind: 'group', paths: [], aggregates: scanner.list(readAggregate) };
  });
}

function readGroups(scanner: Scanner): Transformation {
  const paths = scanner.bracketed(() => scanner.list(readGroupingPath));
  if (!scanner.takeMark(',')) return { kind: 'group', paths, aggregates: [] };
  const [step, ...more] = readApply(scanner);
  if (step.kind !== 'group' || step.paths.length || more.length)
    scanner.unsupported('Anything but one aggregate(…) inside groupby');
  return { kind: 'group', paths, aggregates: step.aggregates };
}

function readGroupingPath(scanner: Scanner): string[] {
  const rollup = scanner.peek(/rollup(?:recursive)?(?=\()/y);
  if (rollup) scanner.unsupported(`Grouping with ${rollup}`);
  return scanner.list(readMember, '/');
}

function readAggregate(scanner: Scanner): AggregateItem {
  if (scanner.take(/\$count\b/y)) return { method: '$count', alias: readAlias(scanner) };
  const expression = readExpression(scanner);
  if (expression.kind === 'path' && scanner.peek(/[ \t]*[,)]|[ \t]+(?:as|from)[ \t]/y))
    scanner.unsupported(`Aggregating ${expression.segments.join('/')} without "with"`);
  scanner.need(/[ \t]+with[ \t]+/y, '"with"');
  const custom = scanner.peek(QUALIFIED_NAME);
  if (custom) scanner.unsupported(`The aggregation method ${custom}`);
  const method = scanner.need(
    /(?:sum|average|min|max|countdistinct)\b/y,
    'sum, average, min, max or countdistinct',
  ) as Exclude<AggregateItem['method'], '$count'>;
  return { method, expression, alias: readAlias(scanner) };
}

function readAlias(scanner: Scanner): string {
  if (scanner.peek(/[ \t]+from[ \t]/y)) scanner.unsupported('Aggregating with "from"');
  scanner.need(/[ \t]+as[ \t]+/y, '"as"');
  return scanner.need(NAME, 'a name for the aggregate');
}
