const MAX_ENTRIES = 500;

/** Remembers results by the content of the arguments, which must be plain data. */
export function memoize<A extends unknown[], R>(create: (...args: A) => R): (...args: A) => R {
  const results = new Map<string, R>();
  return (...args) => {
    const key = JSON.stringify(args);
    let result = results.get(key);
    if (result === undefined) {
      if (results.size >= MAX_ENTRIES) results.clear();
      results.set(key, (result = create(...args)));
    }
    return result;
  };
}
