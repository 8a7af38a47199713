import { Row } from 'ngx-holdfast/collection';
import { ChangeSet } from 'ngx-holdfast/forms';
import { isTemporaryKey } from 'ngx-holdfast/model';

/** The fields that make rows a tree. */
export interface Links {
  readonly key: string;
  readonly parent: string;
}

/** In an order that a foreign key allows: parents are added before their children, and deleted after them. */
export function inStorableOrder(changes: ChangeSet<Row>, links: Links): ChangeSet<Row> {
  const deleted = changes.deleted.toReversed();
  return {
    ...changes,
    added: parentsFirst(changes.added, (row) => row, links),
    deleted: parentsFirst(deleted, ({ original }) => original, links).reverse(),
  };
}

/**
 * The new parents that a service must have before it gets the rest, since one batch can neither name
 * a key that is yet to be generated nor move a row into one that it adds. Nothing if there are none.
 */
export function newParentsOf(
  { added, modified }: ChangeSet<Row>,
  { key, parent }: Links,
): ChangeSet<Row> | undefined {
  const addedKeys = new Set(added.map((row) => row[key]));
  const ofAdded = added.map((row) => row[parent]);
  const ofMoved = modified.map(({ changes }) => changes[parent]);
  if (![...ofAdded.filter(isTemporaryKey), ...ofMoved].some((each) => addedKeys.has(each)))
    return undefined;
  const parents = new Set([...ofAdded, ...ofMoved]);
  const first = added.filter((row) => parents.has(row[key]) && !addedKeys.has(row[parent]));
  return first.length ? { added: first, modified: [], deleted: [] } : undefined;
}

function parentsFirst<T>(all: readonly T[], rowOf: (each: T) => Row, { key, parent }: Links): T[] {
  const children = new Map(all.map((each) => [rowOf(each)[key], [] as T[]]));
  const sorted: T[] = [];
  for (const each of all) (children.get(rowOf(each)[parent]) ?? sorted).push(each);
  const reached = new Set(sorted);
  for (const each of reached)
    for (const child of children.get(rowOf(each)[key]) ?? []) reached.add(child);
  // Rows in a loop come last.
  return [...new Set([...reached, ...all])];
}
