/** The most for a limit in days. A time much further off would not fit its column. */
export const MOST_DAYS = 1_000_000;

/** Fills in the limits that are not given, and checks the rest. */
export function withDefaults<Name extends string>(
  defaults: Readonly<Record<Name, number>>,
  given: Partial<Record<Name, number>> = {},
  rangeOf: (name: Name) => { readonly least: number; readonly most?: number },
): Record<Name, number> {
  const limits: Record<Name, number> = { ...defaults };
  for (const name of Object.keys(defaults) as Name[]) {
    const [value, { least, most }] = [given[name] ?? defaults[name], rangeOf(name)];
    if (!Number.isSafeInteger(value) || value < least || (most && value > most)) {
      const range = most ? `from ${least} to ${most}` : `from ${least}`;
      throw new Error(`[holdfast] The limit "${name}" is ${value}. Give a whole number ${range}.`);
    }
    limits[name] = value;
  }
  return limits;
}
