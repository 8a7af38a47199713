/** Joins one item or more with an associative operator, in order, into a tree of the least height. */
export function balance<T>(items: readonly T[], join: (left: T, right: T) => T): T {
  if (items.length === 1) return items[0];
  const middle = Math.ceil(items.length / 2);
  return join(balance(items.slice(0, middle), join), balance(items.slice(middle), join));
}
