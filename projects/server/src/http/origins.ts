/** What a request says of the page that has sent it. */
export interface Sender {
  readonly origin?: string | null;
  /** The header `Sec-Fetch-Site`. */
  readonly site?: string | null;
  /** Where the request was sent, with the port. */
  readonly host?: string;
}

/** Checks an option that lists origins. One that a browser would write otherwise could never match. */
export function originList(origins: readonly string[] = []): ReadonlySet<string> {
  if (!Array.isArray(origins))
    throw new Error('[holdfast] `origins` must be a list, such as ["https://shop.example"].');
  for (const origin of origins) {
    const url = URL.parse(origin);
    if (url?.host && `${url.protocol}//${url.host}` === origin && !origin.includes('*')) continue;
    throw new Error(
      `[holdfast] ${JSON.stringify(origin)} in \`origins\` is not an origin. Write it like "https://shop.example", with no path or wildcard.`,
    );
  }
  return new Set(origins);
}

/** Pages of the service's own origin may call it, and those of `others`. So may what is no browser. */
export function mayCall({ origin, site, host }: Sender, others: ReadonlySet<string>): boolean {
  if (origin && others.has(origin)) return true;
  // The browser's own word holds behind a proxy too. Over plain HTTP it gives none.
  if (site) return site === 'same-origin';
  return typeof origin !== 'string' || (!!host && URL.parse(origin)?.host === host);
}
