/** Checks an option that lists origins. One that a browser would write otherwise could never match. */
export function originList(origins: readonly string[]): ReadonlySet<string> {
  if (!Array.isArray(origins) || !origins.length)
    throw new Error('[holdfast] `origins` must list an origin, such as "https://shop.example".');
  for (const origin of origins) {
    const url = URL.parse(origin);
    if (url?.host && `${url.protocol}//${url.host}` === origin && !origin.includes('*')) continue;
    throw new Error(
      `[holdfast] ${JSON.stringify(origin)} in \`origins\` is not an origin. Write it like "https://shop.example", with no path or wildcard.`,
    );
  }
  return new Set(origins);
}
