import { TempDataKey, TempValues } from 'ngx-holdfast/temp-values';

export type { TempDataKey };

/** The flash data of one request. Keys match in any letter case. */
export interface TempData {
  /** The value must be plain JSON. It throws past the limit, and once the response has begun. */
  set<T>(key: string | TempDataKey<T>, value: NoInfer<T>): void;
  /** Reads a value, and marks it for removal at the end of this request. */
  get<T = unknown>(key: string | TempDataKey<T>): T | undefined;
  /** Reads a value, and leaves it for a later request. */
  peek<T = unknown>(key: string | TempDataKey<T>): T | undefined;
  /** Retains one value, or all, for the next request, even if it is read. */
  keep(key?: string | TempDataKey<unknown>): void;
  /** Deletes one value, or all. */
  delete(key?: string | TempDataKey<unknown>): void;
}

export function tempDataOver(values: TempValues, isSent: () => boolean): TempData {
  const open = () => {
    if (!isSent()) return values;
    throw new Error('[holdfast] TempData cannot change once the response has begun.');
  };
  return {
    set: (key, value) => open().set(key, value),
    get<T>(key: string | TempDataKey<T>) {
      const entry = values.find(key);
      if (entry) entry.isRead = true;
      return entry?.value as T | undefined;
    },
    peek: <T>(key: string | TempDataKey<T>) => values.find(key)?.value as T | undefined,
    keep: (key) => open().keep(key),
    delete: (key) => (key === undefined ? open().entries.clear() : open().set(key, undefined)),
  };
}
