import { Page } from '../engine/page';

export const VALUE_PREFIX = 'holdfast-value/';

/** Removes the values that belong to one user. */
export function removeUserValues(page: Page, scope: string): void {
  for (const area of ['localStorage', 'sessionStorage'] as const) {
    try {
      const storage = page.storage(area);
      const keys = Object.keys(storage ?? {});
      for (const key of keys.filter((each) => each.startsWith(VALUE_PREFIX + scope))) {
        storage?.removeItem(key);
      }
    } catch {
      // A blocked storage holds nothing of ours.
    }
  }
}
