import { readLiteral } from './literals';
import { readMember } from './member-paths';
import { decode } from './percent-encoding';
import { badSyntax, excerpt, notSupported } from './refusals';
import { NAME, Scanner } from './scanner';
import { PathSegment } from './tree';
import { ALIAS } from './value-lists';

const KEY_NAME = new RegExp(`${NAME.source}=`, 'uy');
const NAMED_SEGMENT = new RegExp(`\\$|${NAME.source}(?:$|[(.])`, 'uy');

/**
 * Parses a percent-encoded path below the service's root, such as `Orders(5)/Lines/$count`. The
 * root itself has no segments. Throws an `ODataError`: 400 for bad syntax, 501 for what is not supported.
 */
export function parseResourcePath(path: string): PathSegment[] {
  const trimmed = path.replace(/^\/|\/$/g, '');
  if (/^[\w.]+\/\$all$/.test(trimmed)) throw notSupported('The resource $all');
  const scanner = new Scanner();
  const segments: PathSegment[] = [];
  for (const raw of trimmed ? trimmed.split('/') : []) {
    const before = segments.at(-1)?.name;
    if (before?.startsWith('$')) throw badSyntax(`Nothing can follow ${before} in a path.`);
    segments.push(scanner.readAll(decode(raw), undefined, () => readSegment(scanner, !before)));
  }
  return segments;
}

function readSegment(scanner: Scanner, isFirst: boolean): PathSegment {
  const keyword = scanner.take(isFirst ? /\$(?:metadata|batch)$/y : /\$(?:count|value)$/y);
  if (keyword) return { name: keyword };
  const resource = scanner.peek(/\$(?:all|entity|crossjoin)\b/y);
  if (resource) scanner.unsupported(`The resource ${resource}`);
  if (!isFirst && !scanner.atEnd && !scanner.peek(NAMED_SEGMENT))
    scanner.unsupported(`A key or index as a segment, such as ${excerpt(scanner.need(/.+/sy))},`);

  const name = isFirst ? scanner.need(NAME, 'the name of an entity set') : readMember(scanner);
  if (!scanner.peek('(')) return { name };
  if (scanner.peek('()')) scanner.unsupported(`The custom function ${name}()`);
  const key = scanner.bracketed(() => scanner.list(readKeyPart));
  if (scanner.peek('(')) scanner.unsupported(`The custom function ${name}(…)`);
  const names = new Set(key.map((part) => part.name));
  if (key.length > 1 && (names.has(undefined) || names.size < key.length))
    scanner.invalid(`Each part of the key of ${name} needs a name of its own.`);
  return { name, key };
}

function readKeyPart(scanner: Scanner): NonNullable<PathSegment['key']>[number] {
  const name = scanner.take(KEY_NAME)?.slice(0, -1);
  const alias = scanner.peek(ALIAS);
  if (alias) scanner.unsupported(`The alias ${alias} in a path`);
  const value = readLiteral(scanner) ?? scanner.expected('the value of a key');
  return name ? { name, value } : { value };
}
