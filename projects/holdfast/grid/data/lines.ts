import { computed, inject, Injectable, linkedSignal } from '@angular/core';
import { isMarked } from 'ngx-holdfast/collection';
import { Row } from '../grid-inputs';
import { GridQuery } from '../state/grid-query';
import { Store } from '../state/store';
import { Arrangement } from './arrangement';
import { Group } from './groups';
import { Loader } from './loader';
import { Outline } from './outline';
import { Reordering } from './reordering';

/** A line of the body is a row with its changes, the heading of a group, or yet to be loaded. */
export interface Line {
  readonly row?: Row;
  readonly id?: string;
  readonly group?: Group;
}

/** A row of the draft, a group, or the index of a row in the result. */
type Entry = { readonly row: Row } | { readonly group: Group } | { readonly index: number };

const sameItems = (a: readonly unknown[], b: readonly unknown[]) =>
  a.length === b.length && a.every((item, at) => item === b[at]);

/**
 * What the body lists: the added rows and then a page of the result, or in a review the changed rows.
 * The row that is being edited stays where it is, wherever the result has it.
 */
@Injectable()
export class Lines {
  private readonly store = inject(Store);
  private readonly loader = inject(Loader);
  private readonly query = inject(GridQuery);
  private readonly reordering = inject(Reordering);

  readonly isReview = computed(() => this.store.view().reviewing);

  /** The page that is on screen, which is the old one until a new query has its answer. */
  private readonly page = linkedSignal({
    source: () => ({
      page: this.query.page() ?? { skip: 0, take: Infinity },
      isBehind: this.key() !== this.loader.wantedKey(),
    }),
    computation: ({ page, isBehind }, previous): { skip: number; take: number } =>
      isBehind && previous ? previous.value : page,
  });

  private readonly key = computed(() => this.loader.result()?.key ?? this.loader.wantedKey());
  private readonly blocks = computed(() =>
    this.isReview() ? undefined : this.loader.result()?.blocks,
  );

  /** Changes when the indexes come to mean other rows. */
  readonly name = computed(() => (this.isReview() ? 'review' : this.page().skip + this.key()));

  readonly outline = computed(() => {
    const [{ expanded }, blocks] = [this.store.view(), this.blocks()];
    const groups = blocks && this.loader.result()?.groups;
    return new Outline(blocks?.count() ?? 0, groups, ({ id }) => isMarked(expanded, id));
  });

  /** The rows before those of the result. */
  readonly drafts = computed(
    () => {
      if (this.isReview()) return this.store.changes().changed();
      const placed = new Set(this.reordering.moves().map(({ row }) => row));
      return this.store
        .changes()
        .added()
        .filter((row) => !placed.has(row));
    },
    { equal: sameItems },
  );

  private readonly draftPlaces = computed(
    () => new Map(this.drafts().map((row, at) => [this.store.changes().idOf(row), at])),
  );

  private readonly onPage = computed(() =>
    Math.max(Math.min(this.page().take, this.outline().length - this.page().skip), 0),
  );

  /** The page, with the rows that have been dragged where they were dropped. */
  readonly arrangement = computed(
    () =>
      new Arrangement(
        this.page().skip,
        this.onPage(),
        this.isReview() ? [] : this.reordering.moves(),
      ),
  );

  /** The edited row's index in the result, remembered when its block is no longer kept. */
  private readonly editedIndex = linkedSignal({
    source: () => {
      const [row, blocks] = [this.store.editedRow(), this.blocks()];
      return { row, blocks, index: row && blocks?.indexOf(this.store.changes().idOf(row)) };
    },
    computation: ({ row, blocks, index }, previous): number | undefined => {
      const isSame = previous?.source.row === row && previous?.source.blocks === blocks;
      return index ?? (isSame ? previous?.value : undefined);
    },
  });

  private readonly held = computed(() => {
    const [edit, row] = [this.store.edit(), this.store.editedRow()];
    if (!edit || !row) return undefined;
    const id = this.store.changes().idOf(row);
    // Lays the row over its latest load.
    this.rowAt(this.editedIndex() ?? -1);
    const from = this.placeOf(id, this.editedIndex());
    const others = this.drafts().length + this.arrangement().length - (from === undefined ? 0 : 1);
    return {
      row,
      id,
      from: from ?? Infinity,
      at: Math.max(Math.min(this.store.editedLine(), others), 0),
    };
  });

  readonly length = computed(
    () =>
      this.drafts().length + this.arrangement().length + (this.held()?.from === Infinity ? 1 : 0),
  );

  /** How many lines are on the other pages. */
  readonly elsewhere = computed(() => {
    const all = this.outline().length;
    const before = Math.min(this.page().skip, all);
    return { before, after: all - before - this.onPage() };
  });

  /** Reactive, as are all that follow. */
  at(line: number): Line {
    const entry = this.entryAt(line);
    if (!entry || 'group' in entry) return entry ?? {};
    const row = 'row' in entry ? entry.row : this.rowAt(entry.index);
    return row ? { row, id: this.store.changes().idOf(row) } : {};
  }

  /** Nothing for a row that is not loaded, on another page or in a closed group. */
  indexOf(id: string): number | undefined {
    const held = this.held();
    if (held?.id === id) return held.at;
    const place = this.placeOf(id, this.blocks()?.indexOf(id));
    if (!held || place === undefined) return place;
    const amongOthers = place > held.from ? place - 1 : place;
    return amongOthers >= held.at ? amongOthers + 1 : amongOthers;
  }

  /** Has these lines loaded. */
  want(lines: readonly number[]): void {
    const entries = lines.map((line) => this.entryAt(line));
    this.blocks()?.want(entries.flatMap((entry) => (entry && 'index' in entry ? entry.index : [])));
  }

  /** The first `most` rows of some lines. It is a promise only if some have to be loaded. */
  rows(from: number, to: number, most = Infinity): Row[] | Promise<Row[]> {
    const [blocks, changes] = [this.blocks(), this.store.changes()];
    const parts: (Row[] | { skip: number; take: number })[] = [];
    for (let line = from, count = 0; line <= to && count < most; line++) {
      const entry = this.entryAt(line);
      if (!entry || 'group' in entry) continue;
      const [row, last] = ['row' in entry ? entry.row : this.rowAt(entry.index), parts.at(-1)];
      const { index } = entry as { index: number };
      if (row) parts.push([row]);
      else if (last && 'skip' in last && last.skip + last.take === index) last.take++;
      else parts.push({ skip: index, take: 1 });
      count++;
    }
    if (!blocks || parts.every(Array.isArray)) return parts.flat() as Row[];
    const load = async () => {
      const rows: Row[][] = [];
      for (const part of parts) {
        const loaded = 'skip' in part ? await blocks.fetch(part.skip, part.take) : part;
        rows.push(loaded.map((row) => changes.row(row)));
      }
      return rows.flat();
    };
    return load();
  }

  private rowAt(index: number): Row | undefined {
    const loaded = this.blocks()?.at(index);
    return loaded && this.store.changes().row(loaded);
  }

  private entryAt(line: number): Entry | undefined {
    if (line < 0 || line >= this.length()) return undefined;
    const [held, drafts] = [this.held(), this.drafts()];
    if (line === held?.at) return { row: held.row };
    const amongOthers = held && line > held.at ? line - 1 : line;
    const place = held && amongOthers >= held.from ? amongOthers + 1 : amongOthers;
    if (place < drafts.length) return { row: drafts[place] };
    const onPage = this.arrangement().at(place - drafts.length);
    if (typeof onPage !== 'number') return { row: onPage.row };
    const found = this.outline().at(onPage);
    return typeof found === 'number' ? { index: found } : { group: found };
  }

  /** Of a row, if none were held. `index` is its index in the result. */
  private placeOf(id: string, index: number | undefined): number | undefined {
    const onPage = this.arrangement().placeOf(
      id,
      index === undefined ? index : this.outline().lineOf(index),
    );
    return (
      this.draftPlaces().get(id) ?? (onPage === undefined ? onPage : this.drafts().length + onPage)
    );
  }
}
