import { readApply } from './apply';
import { readExpression } from './expressions';
import { readMember } from './member-paths';
import { decode, decodeOptionValue } from './percent-encoding';
import { badSyntax, excerpt, notSupported } from './refusals';
import { isName, Scanner, SyntaxLimits } from './scanner';
import { readSearch } from './search';
import { ExpandItem, OrderItem, QueryOptions } from './tree';
import { ALIAS } from './value-lists';

type OptionName = keyof QueryOptions;
type Options = Partial<Record<OptionName, unknown>>;

const READERS: { [Name in OptionName]-?: (scanner: Scanner) => QueryOptions[Name] } = {
  filter: readExpression,
  search: readSearch,
  apply: readApply,
  orderby: (scanner) => scanner.list(readOrderItem),
  top: readWholeNumber,
  skip: readWholeNumber,
  count: (scanner) => scanner.need(/true|false/iy, 'true or false').toLowerCase() === 'true',
  select: (scanner) => scanner.list(readSelectItem),
  expand: readExpand,
  skiptoken: (scanner) => scanner.need(/.+/sy, 'a token'),
  format: (scanner) => scanner.need(/[^/]+\/.+|json|xml|atom/iy, 'json, xml, atom or a media type'),
};

const UNSUPPORTED = ['compute', 'index', 'schemaversion', 'deltatoken', 'levels', 'id'];

/**
 * Parses what follows the `?` of a URL, still percent-encoded. Throws an `ODataError`: 400 for bad
 * syntax, 501 for what is not supported.
 *
 * ```ts
 * const { filter, top } = parseQueryOptions(new URL(request.url).search.slice(1));
 * ```
 */
export function parseQueryOptions(queryString: string, limits?: SyntaxLimits): QueryOptions {
  if (queryString.includes('#')) throw badSyntax('Write a # in a query as %23.');
  const aliases = new Map<string, string>();
  const given: [OptionName, string][] = [];
  for (const pair of queryString.split('&')) {
    const [rawName] = pair.split('=', 1);
    const name = decode(rawName);
    const raw = pair.slice(rawName.length + 1);
    if (name.startsWith('@')) {
      if (!isName(name.slice(1))) throw badSyntax(`"${excerpt(name)}" is no name for an alias.`);
      if (aliases.has(name)) throw badSyntax(`${name} is given more than once.`, name);
      aliases.set(name, decodeOptionValue(raw));
      continue;
    }
    const option = optionNamed(name);
    if (option === 'search' && hasBareSemicolon(raw))
      throw badSyntax('Write a semicolon in a search word as %3B.', '$search');
    // A token is opaque, and the + of a media type is never a space.
    const isVerbatim = option === 'skiptoken' || option === 'format';
    if (option) given.push([option, isVerbatim ? decode(raw) : decodeOptionValue(raw)]);
  }

  const scanner = new Scanner(limits, aliases);
  const options: Options = {};
  for (const [name, text] of given)
    scanner.readAll(text, `$${name}`, () => readOption(scanner, name, options));
  return options as QueryOptions;
}

/** Undefined for a custom option, which is the application's. */
function optionNamed(given: string): OptionName | undefined {
  const name = given.replace(/^\$/, '').toLowerCase();
  if (Object.hasOwn(READERS, name)) return name as OptionName;
  if (UNSUPPORTED.includes(name)) throw notSupported(`The option $${name}`, `$${name}`);
  // `?$top=1& $filter=…` must not pass for a custom option, and return every row.
  const meant = name.replace(/[\s+$?]/g, '');
  if (/^[\s+?]*\$/.test(given) || Object.hasOwn(READERS, meant))
    throw badSyntax(`OData has no option "${excerpt(given)}".`, excerpt(given));
  return undefined;
}

function hasBareSemicolon(raw: string): boolean {
  if (/^(?:'|%27)/.test(raw)) return false;
  return raw.split(/"|%22/).some((part, index) => index % 2 === 0 && part.includes(';'));
}

function readOption(scanner: Scanner, name: OptionName, options: Options): void {
  if (name in options) scanner.invalid(`$${name} is given more than once.`);
  options[name] = READERS[name](scanner);
}

function readWholeNumber(scanner: Scanner): number {
  const digits = scanner.need(/\d+/y, 'a whole number, 0 or more,');
  // No table has more rows than this, so the answer is the same.
  return Math.min(Number(digits), Number.MAX_SAFE_INTEGER);
}

function readOrderItem(scanner: Scanner): OrderItem {
  const expression = readExpression(scanner);
  const direction = scanner.take(/[ \t]+(?:asc|desc)/iy);
  return { expression, descending: direction?.trim().toLowerCase() === 'desc' };
}

function readItemName(scanner: Scanner, option: string): string {
  const name = scanner.take('*') ?? readMember(scanner);
  if (!scanner.take('/')) return name;
  const next = scanner.take('*') ?? readMember(scanner);
  return scanner.unsupported(`The path ${name}/${next} in ${option}`);
}

function readSelectItem(scanner: Scanner): string {
  const name = readItemName(scanner, '$select');
  if (scanner.peek('(')) scanner.unsupported(`${name}(…) in $select`);
  return name;
}

function readExpand(scanner: Scanner): ExpandItem[] {
  const names = new Set<string>();
  return scanner.list(() => {
    const name = readItemName(scanner, '$expand');
    const options: Options = {};
    if (scanner.peek('('))
      scanner.bracketed(() => scanner.list(() => readNestedOption(scanner, options), ';'));
    if (names.has(name)) scanner.invalid(`${name} is expanded more than once.`);
    names.add(name);
    return { name, options: options as QueryOptions };
  });
}

function readNestedOption(scanner: Scanner, options: Options): void {
  const alias = scanner.peek(ALIAS);
  if (alias) scanner.unsupported(`Defining the alias ${alias} inside $expand`);
  const given = scanner.need(/\$?\w+/y, 'an option');
  const name = optionNamed(given);
  if (!name || name === 'format' || name === 'skiptoken')
    scanner.invalid(`"${excerpt(given)}" is no option of $expand.`);
  scanner.need('=');
  readOption(scanner, name, options);
}
