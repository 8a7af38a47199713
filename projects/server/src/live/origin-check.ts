import type { IncomingMessage } from 'node:http';
import { originList } from '../http/origins';

/** Tells whether a request comes from a page that may connect. */
export function originCheck(origins?: readonly string[]): (request: IncomingMessage) => boolean {
  const allowed = origins && originList(origins);
  return ({ headers: { origin, host, 'holdfast-live': mark } }) => {
    // A page's own GET has no Origin, but neither has a script tag on another site. Only the first
    // can carry a header.
    if (origin === undefined) return mark !== undefined;
    return allowed ? allowed.has(origin) : !!host && URL.parse(origin)?.host === host;
  };
}
