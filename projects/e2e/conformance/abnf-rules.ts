import { parseExpression, parseQueryOptions, parseResourcePath } from 'ngx-holdfast/odata';

/** Gives an input to the parser. False means that it parsed, but as something other than the rule. */
type Reader = (input: string) => unknown;

const expression = (input: string) => parseQueryOptions(`$filter=${input}`).filter;

function relativeUrl(input: string) {
  const [path, ...query] = input.split('?');
  return [parseResourcePath(path), parseQueryOptions(query.join('?'))];
}

/** The rules named `…Literal` are percent-encoded, and those named `…Value` are not. */
function literal(read: typeof expression, ...types: string[]): Reader {
  return (input) => {
    const parsed = read(input);
    return parsed?.kind === 'literal' && (!types.length || types.includes(parsed.type));
  };
}

const inUrl = (input: string) => expression(input.replaceAll('+', '%2B'));
const sized = (suffix: string) =>
  ['sbyte', 'int16', 'int32', 'int64'].map((type) => type + suffix).join(' ');
const shapes = ['geography', 'geometry'].flatMap((space) =>
  'Collection LineString MultiLineString MultiPoint MultiPolygon Point Polygon'
    .split(' ')
    .map((shape) => space + shape),
);

export const SERVICE_ROOT =
  /^http:\/\/(host\/service|services\.odata\.org\/OData\/OData\.svc|serviceRoot)\//;

const READERS: [rules: string, reader: Reader][] = [
  ['odataUri', (input) => relativeUrl(input.replace(SERVICE_ROOT, ''))],
  ['odataRelativeUri', relativeUrl],
  ['resourcePath entitySetName', parseResourcePath],
  ['functionParameter', (input) => expression(`Model.Function(${input})`)],
  ['queryOptions systemQueryOption deltatoken compute', parseQueryOptions],
  ['filter', (input) => 'filter' in parseQueryOptions(input)],
  ['orderby', (input) => 'orderby' in parseQueryOptions(input)],
  ['select', (input) => 'select' in parseQueryOptions(input)],
  ['expand', (input) => 'expand' in parseQueryOptions(input)],
  ['search', (input) => 'search' in parseQueryOptions(input)],
  ['skiptoken', (input) => input === `$skiptoken=${parseQueryOptions(input).skiptoken}`],
  ['customQueryOption', (input) => !Object.keys(parseQueryOptions(input)).length],
  ['searchExpr', (input) => parseQueryOptions(`$search=${input}`)],
  ['commonExpr boolCommonExpr firstMemberExpr propertyPathExpr isofExpr', expression],
  ['notExpr', (input) => expression(input)?.kind === 'not'],
  ['anyExpr', (input) => expression(`Products/${input}`)?.kind === 'any'],
  ['odataIdentifier', (input) => expression(input)?.kind === 'path'],
  ['stringInUrl', (input) => expression(`Name in [${input}]`)],
  ['null', literal(inUrl, 'null')],
  ['boolean', literal(inUrl, 'boolean')],
  ['guid', literal(inUrl, 'guid')],
  [
    'stringLiteral',
    literal((input) => parseResourcePath(`Set(${input})`)[0].key?.[0].value, 'string'),
  ],
  ['date dateValue', literal(parseExpression, 'date')],
  ['dateTimeOffsetValue', literal(parseExpression, 'dateTime')],
  ['dateTimeOffsetLiteral dateTimeOffsetValueInUrl', literal(inUrl, 'dateTime')],
  ['timeOfDayValue', literal(parseExpression, 'time')],
  ['timeOfDayLiteral', literal(inUrl, 'time')],
  ['decimalValue doubleValue singleValue', literal(parseExpression, 'decimal', 'integer')],
  ['decimalLiteral doubleLiteral singleLiteral', literal(inUrl, 'decimal', 'integer')],
  [`byteValue ${sized('Value')}`, literal(parseExpression, 'integer')],
  [sized('Literal'), literal(inUrl, 'integer')],
  ['durationValue', (input) => parseExpression(`duration'${input}'`)],
  ['enumValue', (input) => parseExpression(`Sales.Pattern'${input}'`)],
  [
    `primitiveLiteral binaryLiteral durationLiteral enumLiteral ${shapes.join(' ')}`,
    literal(inUrl),
  ],
];

/** The names of ABNF rules have no letter case. */
export function readerOf(rule: string): Reader | undefined {
  return READERS.find(([rules]) =>
    rules.toLowerCase().split(' ').includes(rule.toLowerCase()),
  )?.[1];
}
