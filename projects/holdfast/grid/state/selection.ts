import { computed, inject, Injectable } from '@angular/core';
import { Filter, Query } from 'ngx-holdfast/query';
import { Loader } from '../data/loader';
import { GridInputs, Row } from '../grid-inputs';
import { isMarked, marks, setMark } from './grid-task';
import { Store } from './store';

/** Keeps the URL of a request short. */
const KEYS_PER_LOAD = 40;

/** Which rows are selected. "All" is all that the query finds, loaded or not. */
export interface GridSelection<Row> {
  readonly count: number;
  readonly all: boolean;
  /** The keys of the selected rows, or with `all` of those that are not. Added rows have none here. */
  readonly keys: readonly Partial<Row>[];
}

const isLoadedId = (id: string) => id.startsWith('[');

@Injectable()
export class Selection {
  private readonly inputs = inject(GridInputs);
  private readonly store = inject(Store);
  private readonly loader = inject(Loader);
  private readonly marks = computed(() => this.store.view().selection);

  /** An added row that is deleted leaves its id behind, for an undo. */
  private readonly exceptions = computed(() =>
    [...this.marks().except].filter((id) => isLoadedId(id) || this.store.pending().has(id)),
  );

  readonly total = computed(
    () => (this.loader.result()?.blocks.count() ?? 0) + this.store.changes().added().length,
  );

  readonly count = computed(() => {
    const { length } = this.exceptions();
    if (this.inputs.selection() === 'none') return 0;
    return this.marks().all ? Math.max(this.total() - length, 0) : length;
  });

  readonly isAll = computed(() => this.marks().all && !this.exceptions().length);

  readonly summary = computed((): GridSelection<Row> => {
    const { key } = this.store.model();
    const keys = this.exceptions()
      .filter(isLoadedId)
      .map((id) => JSON.parse(id) as unknown[])
      .map((parts) => Object.fromEntries(key.map((name, at) => [name, parts[at]])));
    return { count: this.count(), all: this.marks().all, keys };
  });

  /** Reactive. */
  has(id: string): boolean {
    return this.inputs.selection() !== 'none' && isMarked(this.marks(), id);
  }

  set(ids: readonly string[], isSelected: boolean): void {
    const mode = this.inputs.selection();
    if (mode === 'none') return;
    if (mode === 'single') this.setAll(false);
    for (const id of mode === 'single' ? ids.slice(-1) : ids) setMark(this.marks(), id, isSelected);
  }

  setAll(isSelected: boolean): void {
    this.store.view().selection = marks(isSelected && this.inputs.selection() === 'multiple');
  }

  /** For rows that no longer exist. */
  forget(ids: readonly string[]): void {
    for (const id of ids) this.marks().except.delete(id);
  }

  /** The selected rows with their changes. Those that are not at hand are loaded. */
  async rows(): Promise<Row[]> {
    const [changes, blocks] = [this.store.changes(), this.loader.result()?.blocks];
    const loaded = this.marks().all ? await blocks?.fetch(0, blocks.count()) : await this.byKey();
    return [...changes.added(), ...(loaded ?? [])]
      .filter((row) => this.has(changes.idOf(row)))
      .map((row) => changes.row(row));
  }

  private async byKey(): Promise<Row[]> {
    const blocks = this.loader.result()?.blocks;
    const rows: Row[] = [];
    const missing: Filter[] = [];
    const { key } = this.store.model();
    for (const id of this.exceptions().filter(isLoadedId)) {
      const row = blocks?.at(blocks.indexOf(id) ?? -1);
      const parts = JSON.parse(id) as (string | number)[];
      if (row) rows.push(row);
      else missing.push({ and: key.map((field, at) => ({ field, op: 'eq', value: parts[at] })) });
    }
    const { select, expand } = blocks?.query ?? {};
    while (missing.length) {
      const query: Query<Row> = {
        select,
        expand,
        filter: { or: missing.splice(0, KEYS_PER_LOAD) },
      };
      rows.push(...(await this.loader.source().load(query)).rows);
    }
    return rows;
  }
}
