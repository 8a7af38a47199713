import { signal } from '@angular/core';
import { DataSource, Query } from 'ngx-holdfast/query';
import { keyText } from 'ngx-holdfast/tracking';
import { Row } from '../grid-inputs';

/** Dragging the scrollbar passes thousands of blocks, of which only the last matter. */
const MOST_REQUESTS = 2;
const MOST_KEPT = 40;

interface Block {
  readonly rows: readonly Row[];
  /** Offsets by the rows' ids. Made when first needed. */
  places?: Map<string, number>;
}

/** The rows of one query, loaded a block at a time. Only the blocks used last are kept. */
export class Blocks {
  readonly count = signal(0);
  readonly error = signal<unknown>(undefined);
  /** The numbers of the blocks that should be there. */
  wanted: readonly number[] = [];

  private readonly kept = new Map<number, Block>();
  private readonly requested = new Set<number>();
  private readonly revision = signal(0);

  constructor(
    readonly source: DataSource<Row>,
    readonly query: Query,
    readonly size: number,
    private readonly signal: AbortSignal,
  ) {}

  /** Loads the count and some blocks. The first goes alone, as a source may sort for it. */
  async open([first = 0, ...others]: readonly number[]): Promise<void> {
    await this.load(first, true);
    const existing = others.filter((number) => number * this.size < this.count());
    await Promise.all(existing.map((number) => this.load(number)));
  }

  /** Reactive. */
  at(index: number): Row | undefined {
    this.revision();
    return this.kept.get(Math.floor(index / this.size))?.rows[index % this.size];
  }

  /** Among the kept blocks. Reactive. */
  indexOf(id: string): number | undefined {
    this.revision();
    const { model } = this.source;
    for (const [number, block] of this.kept) {
      block.places ??= new Map(block.rows.map((row, at) => [keyText(model, row), at]));
      const at = block.places.get(id);
      if (at !== undefined) return number * this.size + at;
    }
    return undefined;
  }

  want(indexes: readonly number[]): void {
    this.wanted = [...new Set(indexes.map((index) => Math.floor(index / this.size)))];
    for (const number of this.wanted) {
      const block = this.kept.get(number);
      if (block && this.kept.delete(number)) this.kept.set(number, block);
    }
    this.request();
  }

  retry(): void {
    this.error.set(undefined);
    this.request();
  }

  /** Any run of rows, without keeping them. */
  async fetch(skip: number, take: number, signal?: AbortSignal): Promise<readonly Row[]> {
    return (await this.source.load({ ...this.query, skip, take } as Query<Row>, signal)).rows;
  }

  private request(): void {
    for (const number of this.wanted) {
      if (this.error() || this.signal.aborted || this.requested.size >= MOST_REQUESTS) return;
      if (this.kept.has(number) || this.requested.has(number)) continue;
      this.requested.add(number);
      void this.load(number)
        .catch((error: unknown) => this.signal.aborted || this.error.set(error))
        .then(() => (this.requested.delete(number), this.request()));
    }
  }

  private async load(number: number, isCounted = false): Promise<void> {
    const [skip, take] = [number * this.size, this.size];
    const query = { ...this.query, skip, take, ...(isCounted && { count: true }) } as Query<Row>;
    const { rows, count } = await this.source.load(query, this.signal);
    if (isCounted && count === undefined) {
      throw new Error('[holdfast] The data source gave no `count`, which a grid needs.');
    }
    // A short block means that rows have gone since they were counted.
    const end = rows.length < take ? skip + rows.length : Infinity;
    this.count.set(Math.min(isCounted ? (count as number) : this.count(), end));
    this.kept.set(number, { rows });
    for (const old of this.kept.keys()) {
      if (this.kept.size > MOST_KEPT && !this.wanted.includes(old)) this.kept.delete(old);
    }
    this.revision.update((revision) => revision + 1);
  }
}
