import { SERVICE_ROOT } from './abnf-rules';

/**
 * What the parser may answer with 501. The message must name the construct, and the input must
 * really hold it, so that no supported case can pass for one that is out of scope.
 */
export const REFUSED: [reason: string, message: RegExp, input: RegExp][] = [
  [
    'Type casts and custom operations',
    /type cast or operation|custom function \w+\(\S*\) is/,
    /\w\.[\w*]|\w\((\)|\w+=)|color=/,
  ],
  ['Keys and custom functions in expressions', /key or custom function/, /\w\((\)|\d|\w+=)/],
  [
    'cast, isof, case and geo functions',
    /The function (cast|isof|case|geo\.)/,
    /(cast|isof|case|geo\.\w+)\(/,
  ],
  ['Geography and geometry literals', /A geo\w+ literal/, /geo\w+'/],
  ['Binary literals', /A binary literal/, /binary'/],
  ['Duration literals', /A duration literal/, /P\w+T/],
  ['Enumeration literals and has', /enumeration literal|"has"/, /Yellow| has |%2B42/],
  ['INF and NaN', /non-finite/, /INF|NaN/],
  ['Integers beyond 53 bits', /beyond 53 bits/, /\d{17}/],
  ['Leap seconds, and years outside 0001 to 9999', /leap second|year outside/, /:60|0000-/],
  ['JSON arrays and objects as values', /JSON array or object/, /[[{]/],
  ['in, without a list of literals', /"in" with anything/, / in \([A-Z]/],
  ['Annotations', /annotation/, /@\w/],
  ['Aliases in a path, or defined in $expand', /alias @\w+ (in a path|inside)/, /[(=;]@\w/],
  [
    '$ref, $root, $this, $filter, $each, $query, $count and $value as segments',
    /path segment \$|\$count with options/,
    /\$(ref|root|this|filter\(|each|query|count|value)/,
  ],
  ['$all, $entity and $crossjoin', /The resource \$/, /\$(all|entity|crossjoin)/],
  ['Keys and indexes as segments', /as a segment/, /\/(-?\d|O'|O%27|\w+%2F)/],
  [
    'Paths and options in $select, and paths in $expand',
    /in \$(select|expand) is/,
    /(select|expand)=.*[/(]/,
  ],
  [
    '$compute, $index, $levels, $id, $schemaversion and $deltatoken',
    /The option \$/,
    /(compute|index|levels|id|schemaversion|deltatoken)=/,
  ],
];

/** Where the grammar and the parser differ on purpose, with the status that the parser must give. */
export const DIFFERENT: [reason: string, status: number, inputs: string[]][] = [
  [
    'A repeated option, which the grammar allows and the protocol forbids: 400',
    400,
    [
      '$format=json&$Format=atom&$format=xml&$format=text/html',
      '$format=JSON&$format=Atom&$format=XML&$format=text/html',
    ],
  ],
  [
    'Invalid only by the names in the suite’s own model, which a parser does not know: parsed',
    200,
    ['Categories(1)/Address/$value', 'Categories(1)/Thumbnail/$value', '$search=more&more'],
  ],
];

/** Why a case has nothing that a parser of paths and queries could be given. */
export function whyNotRun(rule: string, input: string): string | undefined {
  if (rule === 'context' || input.includes('$metadata#')) return 'Context URLs of answers';
  if (/^(header|request-id|prefer)$|preference$/i.test(rule)) return 'HTTP headers';
  if (rule === 'primitiveValue' || rule === 'booleanValue') return 'Values in a body';
  if (rule === 'odataUri' && !SERVICE_ROOT.test(input)) return 'Schemes and hosts';
  return undefined;
}
