import { Page } from '../engine/page';

export const VALUE_PREFIX = 'holdfast-value/';

/** Removes the values that belong to one user. */
export function removeUserValues({ window }: Page, scope: string): void {
  for (const area of window ? (['localStorage', 'sessionStorage'] as const) : []) {
    try {
      const keys = Object.keys(window?.[area] ?? {});
      for (const key of keys.filter((each) => each.startsWith(VALUE_PREFIX + scope))) {
        window?.[area].removeItem(key);
      }
    } catch {
      // A blocked storage holds nothing of ours.
    }
  }
}
