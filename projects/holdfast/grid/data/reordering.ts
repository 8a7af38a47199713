import { computed, inject, Injectable, PendingTasks, signal, untracked } from '@angular/core';
import { Filter, Query } from 'ngx-holdfast/query';
import { Row } from '../grid-inputs';
import { GridQuery } from '../state/grid-query';
import { Store } from '../state/store';
import { Move } from './arrangement';
import { Blocks } from './blocks';
import { Loader } from './loader';

const NONE: readonly Move[] = [];

/** Finds where rows with a pending position belong, in a result that the source has sorted without it. */
@Injectable()
export class Reordering {
  private readonly store = inject(Store);
  private readonly query = inject(GridQuery);
  private readonly loader = inject(Loader);
  private readonly pendingTasks = inject(PendingTasks);
  private readonly answers = signal(0);

  /** What has been found out about this result, since its blocks come and go. */
  private readonly known = computed(() => ({
    blocks: this.loader.result()?.blocks,
    indexes: new Map<string, number | undefined>(),
    ranks: new Map<number, number | undefined>(),
  }));

  /** The order field, while the rows are sorted by that alone. */
  readonly field = computed(() => {
    const [result, order] = [this.loader.result(), this.query.order()];
    const [first] = result?.blocks.query.sort ?? [];
    return order !== undefined && first?.field === order && !first.descending && !result?.groups
      ? order
      : undefined;
  });

  readonly moves = computed((): readonly Move[] => {
    const [field, { blocks, indexes }, changes] = [
      this.field(),
      this.known(),
      this.store.changes(),
    ];
    if (field === undefined || !blocks) return NONE;
    this.answers();
    const isMoved = (row: Row) =>
      typeof this.store.pending().get(changes.idOf(row))?.values?.[field] === 'number';
    return changes
      .changed()
      .filter(isMoved)
      .sort((a, b) => Number(a[field]) - Number(b[field]))
      .flatMap((row) => {
        const [id, rank] = [changes.idOf(row), this.rankOf(row[field] as number, field, blocks)];
        indexes.set(id, indexes.get(id) ?? blocks.indexOf(id));
        return rank === undefined ? [] : { id, row, rank, from: indexes.get(id) };
      });
  });

  /** Until the source has counted, a row stays where the result has it. */
  private rankOf(position: number, field: string, blocks: Blocks): number | undefined {
    const { ranks } = this.known();
    const rank =
      ranks.get(position) ??
      blocks.countBefore((row) => !(Number(row[field] ?? -Infinity) >= position));
    if (rank === undefined && !ranks.has(position)) {
      const and: Filter[] = [
        blocks.query.filter ?? [],
        { not: { field, op: 'ge' as const, value: position } },
      ].flat();
      const query: Query<Row> = {
        filter: { and },
        search: blocks.query.search,
        take: 0,
        count: true,
      };
      const ask = async () => {
        ranks.set(position, (await blocks.source.load(query).catch(() => undefined))?.count);
        this.answers.update((count) => count + 1);
      };
      untracked(() => this.pendingTasks.run(ask));
    }
    ranks.set(position, rank);
    return rank;
  }
}
