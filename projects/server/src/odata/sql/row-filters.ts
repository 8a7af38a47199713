import { Filter } from 'ngx-holdfast/query';
import { EntitySet } from '../schema';

/** The row filters of one request. Each hook runs at most once, and only if its set is reached. */
export class RowFilters {
  private readonly loaded = new Map<EntitySet, Filter | undefined>();

  constructor(private readonly context: unknown) {}

  /**
   * Hooks are asynchronous and translation is not, so a translation that meets a set whose filter
   * is still unknown is thrown away, and made again.
   */
  async apply<Result>(
    translate: (filterOf: (set: EntitySet) => Filter | undefined) => Result,
  ): Promise<Result> {
    for (;;) {
      const missing = new Set<EntitySet>();
      const result = translate((set) => {
        if (set.rowFilter && !this.loaded.has(set)) missing.add(set);
        return this.loaded.get(set);
      });
      if (!missing.size) return result;
      for (const set of missing) this.loaded.set(set, await set.rowFilter?.(this.context));
    }
  }
}
