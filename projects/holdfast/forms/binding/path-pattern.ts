import { Path } from './form-node';

/** How a pattern such as `'lines.*.note'` lies to a path: at it, above it, below it, or apart. */
export function relate(pattern: string, path: Path): 'at' | 'above' | 'below' | undefined {
  const names = pattern ? pattern.split('.') : [];
  const agrees = (name: string, i: number) =>
    i >= path.length || name === '*' || name === String(path[i]);
  if (!names.every(agrees)) return undefined;
  if (names.length === path.length) return 'at';
  return names.length < path.length ? 'above' : 'below';
}

export const isInList = (path: Path): boolean => path.some((key) => typeof key === 'number');

export const patternOf = (path: Path): string =>
  path.map((key) => (typeof key === 'number' ? '*' : key)).join('.');
