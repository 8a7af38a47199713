import {
  ActivatedRoute,
  PRIMARY_OUTLET,
  Router,
  UrlSegment,
  UrlSegmentGroup,
  UrlTree,
} from '@angular/router';
import { isSameName, withParam } from './names';
import { partsOf } from './path-template';

/** A parameter's new text. */
export interface Change {
  readonly place: 'query' | 'path';
  /** The route whose path has the parameter, or whose page wrote to the query. */
  readonly route: ActivatedRoute;
  readonly name: string;
  /** `undefined` removes the parameter. */
  readonly text: string | undefined;
}

/** The router's URL with some parameters changed, and all else as it is. */
export function changedUrl(router: Router, changes: readonly Change[]): UrlTree {
  const { root, queryParams, fragment } = router.parseUrl(router.url);
  const query = changes
    .filter(({ place }) => place === 'query')
    .reduce((params, { name, text }) => withParam(params, name, text), queryParams);
  const inPath = changes.filter(({ place }) => place === 'path');
  const path = inPath.length
    ? new UrlSegmentGroup([], outletsOf(router.routerState.root, inPath))
    : root;
  return new UrlTree(path, query, fragment);
}

/** Where a route's path has a parameter, or -1. */
export function indexInPath(route: ActivatedRoute, name: string): number {
  return partsOf(route.routeConfig).findIndex(
    (part) => part.kind !== 'literal' && isSameName(part.name, name),
  );
}

const defaults = new WeakMap<ActivatedRoute, string[]>();

/** Tells what an optional segment means when it is missing. */
export function noteDefault(route: ActivatedRoute, index: number, text: string): void {
  defaults.set(route, Object.assign(defaults.get(route) ?? [], { [index]: text }));
}

/** Browsers resolve `.` and `..` however they are encoded, and an empty segment ends the path. */
export function isSegment(text: string): boolean {
  return !/^\.{0,2}$/.test(text);
}

function outletsOf(
  parent: ActivatedRoute,
  changes: readonly Change[],
): Record<string, UrlSegmentGroup> {
  const outlets: Record<string, UrlSegmentGroup> = {};
  for (const route of parent.children) {
    let [segments, children] = [segmentsOf(route, changes), outletsOf(route, changes)];
    if (Object.keys(children).join() === PRIMARY_OUTLET) {
      const only = children[PRIMARY_OUTLET];
      [segments, children] = [[...segments, ...only.segments], only.children];
    }
    if (segments.length) outlets[route.outlet] = new UrlSegmentGroup(segments, children);
    else Object.assign(outlets, children);
  }
  return outlets;
}

function segmentsOf(route: ActivatedRoute, all: readonly Change[]): UrlSegment[] {
  const parts = partsOf(route.routeConfig);
  const changes = all
    .filter((change) => change.route === route)
    .map((change) => ({ ...change, at: indexInPath(route, change.name) }));
  if (!changes.length) return route.snapshot.url;
  const paths: (string | undefined)[] = route.snapshot.url.map(({ path }) => path);
  const matrices = route.snapshot.url.map(({ parameters }) => parameters);
  // Only those of the last segment are the route's, so they stay last.
  let matrix = matrices.pop() ?? {};
  for (const { at, name, text } of changes) {
    if (at < 0) matrix = withParam(matrix, name, text);
    else if (parts[at].kind !== 'rest') paths[at] = text;
    else {
      paths.length = at;
      if (text !== undefined) paths.push(...restOf(text));
    }
  }
  return withoutGaps(paths, defaults.get(route) ?? []).map(
    (path, at, all) => new UrlSegment(path, at === all.length - 1 ? matrix : (matrices[at] ?? {})),
  );
}

/** A missing segment that has a later one is its default. With no default, the path ends there. */
function withoutGaps(paths: readonly (string | undefined)[], fillers: readonly string[]): string[] {
  const filled = Array.from(paths, (path, at) => path ?? fillers[at]);
  const end = filled.findIndex((path) => !path);
  if (end >= 0) filled.length = end;
  while (filled.length && filled.at(-1) === fillers[filled.length - 1]) filled.pop();
  return filled;
}

/** Slashes are encoded where a browser, or Angular's `Location`, would take a part away. */
function restOf(text: string): string[] {
  const paths = text.split('/');
  return paths.every(isSegment) && paths.at(-1) !== 'index.html' ? paths : [text];
}
