import { badRequest } from '../errors';

/**
 * The path and query that a request in a batch names. Its URL may be absolute, or start with a
 * reference such as `$1`, for which `locate` gives the path.
 */
export function resolvePartUrl(
  url: string,
  root: string,
  locate: (id: string) => string | undefined,
): { path: string; query: string } {
  const [reference, id] = /^(?:\$|%24)([^/?]+)/.exec(url) ?? [];
  const isOwnName = id === 'metadata' || id === 'batch';
  const start = reference && !isOwnName ? locate(id) : '';
  if (start === undefined)
    throw badRequest(
      'InvalidReference',
      `"$${id?.slice(0, 60)}" names no earlier request for an entity.`,
    );
  const resolved = URL.parse(start ? start + url.slice(reference?.length) : url, root);
  const address = resolved ? resolved.origin + resolved.pathname : '';
  if (!resolved || !`${address}/`.startsWith(root))
    throw badRequest('InvalidUrl', `A request in a batch must be for the service at ${root}.`);
  return { path: address.slice(root.length), query: resolved.search.slice(1) };
}
