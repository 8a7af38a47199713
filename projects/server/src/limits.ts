import { Limits } from './options';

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
  const limits = { ...DEFAULTS };
  for (const name of Object.keys(DEFAULTS) as (keyof Limits)[]) {
    const [value, least] = [given[name] ?? DEFAULTS[name], name === 'pageSize' ? 1 : 0];
    if (!Number.isSafeInteger(value) || value < least)
      throw new Error(
        `[holdfast] The limit "${name}" is ${value}. Give a whole number from ${least}.`,
      );
    limits[name] = value;
  }
  return limits;
}
