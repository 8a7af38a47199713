import { Limits } from './odata/options';

const DEFAULTS: Limits = {
  pageSize: 1000,
  urlLength: 8192,
  bodyBytes: 1_048_576,
  nesting: 32,
  expandDepth: 3,
  expandedRows: 10_000,
  lambdaDepth: 2,
  batchSize: 1000,
  repeatableDays: 30,
};

export function resolveLimits(given: Partial<Limits> = {}): Limits {
  return withDefaults(DEFAULTS, given, (name) => (name === 'pageSize' ? 1 : 0));
}

/** Fills in the limits that are not given, and checks the rest. */
export function withDefaults<Name extends string>(
  defaults: Readonly<Record<Name, number>>,
  given: Partial<Record<Name, number>>,
  leastOf: (name: Name) => number,
): Record<Name, number> {
  const limits: Record<Name, number> = { ...defaults };
  for (const name of Object.keys(defaults) as Name[]) {
    const [value, least] = [given[name] ?? defaults[name], leastOf(name)];
    if (!Number.isSafeInteger(value) || value < least)
      throw new Error(
        `[holdfast] The limit "${name}" is ${value}. Give a whole number from ${least}.`,
      );
    limits[name] = value;
  }
  return limits;
}
