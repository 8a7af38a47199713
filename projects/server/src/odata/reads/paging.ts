import { QueryOptions } from 'ngx-holdfast/odata';
import { badQuery } from '../errors';
import { ServiceRequest } from '../request';
import { preferenceOf } from '../preferences';

/**
 * A link to the next page repeats the query, and adds a token: the number of rows sent so far, and
 * for an expanded collection the way to its options within `$expand`, as in `1000.Orders.Lines`.
 */
export interface Paging {
  readonly size: number;
  readonly sent: number;
  readonly expandPath: readonly string[];
  /** The options of the collection that the token is about. */
  readonly options: QueryOptions;
  readonly headers: Record<string, string>;
  link(path: string, sent: number, expandPath: readonly string[]): string;
}

export function pagingOf(request: ServiceRequest, given: QueryOptions): Paging {
  const { root, query, service } = request;
  const [sent, ...expandPath] = (given.skiptoken ?? '0').split('.');
  const refuse = (): never => {
    throw badQuery('This $skiptoken is not from a link of this service.', '$skiptoken');
  };
  if (!/^\d{1,15}$/.test(sent)) refuse();
  const options = expandPath.reduce(({ expand = [] }, name) => {
    const named = (wanted: string) => expand.find((item) => item.name === wanted);
    return (named(name) ?? named('*') ?? refuse()).options;
  }, given);

  const wish = /^[1-9]\d*$/.exec(preferenceOf(request, 'maxpagesize') ?? '');
  const size = Math.min(service.limits.pageSize, Number(wish?.[0] ?? Infinity));
  return {
    size,
    sent: Number(sent),
    expandPath,
    options,
    headers: wish ? { 'preference-applied': `odata.maxpagesize=${size}` } : {},
    link(path, ...token) {
      const kept = query.split('&').filter((pair) => pair && !/^(\$|%24)?skiptoken=/i.test(pair));
      const next = `$skiptoken=${encodeURIComponent(token.flat().join('.'))}`;
      return `${root}${path}?${[...kept, next].join('&')}`;
    },
  };
}

/** Which rows to fetch. One more than a page shows whether there is another. */
export function rangeOf({ skip = 0, top = Infinity }: QueryOptions, size: number, sent = 0) {
  return {
    skip: Math.min(skip + sent, Number.MAX_SAFE_INTEGER),
    top: Math.max(0, Math.min(top - sent, size + 1)),
  };
}
