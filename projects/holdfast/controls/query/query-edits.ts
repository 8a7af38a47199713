import { Query } from 'ngx-holdfast/query';

/** A query with some parts changed, on its first page. Empty parts are left out. */
export function changed<Result>(query: Query<Result>, changes: Query): Query<Result> {
  const isEmpty = (part: unknown) =>
    part === undefined || part === '' || (Array.isArray(part) && !part.length);
  const parts = Object.entries({ ...query, skip: undefined, ...changes });
  return Object.fromEntries(parts.filter(([, part]) => !isEmpty(part)));
}
