import { ODataError } from 'ngx-holdfast/odata';

export function checkOrigins(origins: readonly string[]): void {
  for (const origin of origins) {
    if (URL.parse(origin)?.origin === origin) continue;
    throw new Error(
      `[holdfast] \`origins\` has "${origin}". Give a scheme and a host, as in "https://app.example.com".`,
    );
  }
}

/** Refuses what a page of another origin has sent. A client that is no browser names no origin. */
export function refuseCrossSite({ headers, url }: Request, origins: readonly string[]): void {
  const [site, origin] = [headers.get('sec-fetch-site'), headers.get('origin')];
  if (origin !== null && origins.includes(origin)) return;
  // The browser's own word holds behind a proxy too. Over plain HTTP it gives none.
  const isOwn = site
    ? site === 'same-origin'
    : origin === null || URL.parse(origin)?.host === new URL(url).host;
  if (isOwn) return;
  throw new ODataError(403, 'CrossSite', 'Pages of this origin may not call the draft service.');
}
