import { DestroyRef, DOCUMENT, inject, Injectable, signal } from '@angular/core';
import { Query } from 'ngx-holdfast/query';
import { rowOrder } from '../data/groups';
import { Loader } from '../data/loader';
import { GridInputs, Row } from '../grid-inputs';
import { Notices } from '../notices';
import { GridQuery } from '../state/grid-query';
import { Store } from '../state/store';
import { writeCsv } from '../text/csv';
import { Wording } from '../texts';
import { RangeCommands } from './range-commands';
import { injectTextContext } from './text-context';

const BATCH_SIZE = 2000;
/** A download reads its URL some time after the click. */
const URL_LIFE_MS = 60_000;

/** Writes all that the query finds as CSV: the columns that are shown, with the pending changes. */
@Injectable()
export class Exporting {
  private readonly inputs = inject(GridInputs);
  private readonly store = inject(Store);
  private readonly query = inject(GridQuery);
  private readonly loader = inject(Loader);
  private readonly ranges = inject(RangeCommands);
  private readonly notices = inject(Notices);
  private readonly wording = inject(Wording);
  private readonly context = injectTextContext();
  private readonly document = inject(DOCUMENT);
  private running?: AbortController;

  /** From 0 to 1, while a download is being made. */
  readonly progress = signal<number | undefined>(undefined);

  constructor() {
    inject(DestroyRef).onDestroy(() => this.running?.abort());
  }

  toCsv(signal?: AbortSignal, report?: (done: number, total: number) => void): Promise<Blob> {
    const columns = this.ranges.columnsIn(0);
    const [fields, headings] = [
      columns.map(({ field }) => field),
      columns.map(({ label }) => label),
    ];
    return writeCsv(fields, headings, this.batches(signal, report), this.context(), { signal });
  }

  async download(): Promise<void> {
    if (this.running) return;
    const { signal } = (this.running = new AbortController());
    const { texts, number } = this.wording;
    let count = 0;
    this.progress.set(0);
    try {
      const csv = await this.toCsv(signal, (done, total) =>
        this.progress.set((count = done) / total),
      );
      const link = this.document.createElement('a');
      link.href = URL.createObjectURL(csv);
      link.download = `${this.inputs.label() ?? this.store.model().name}.csv`;
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), URL_LIFE_MS);
      this.notices.say(texts().rowsExported(number(count)));
    } catch (error) {
      if (signal.aborted) this.notices.say(texts().exportCancelled);
      else this.notices.fail(error, texts().loadFailed);
    }
    this.running = undefined;
    this.progress.set(undefined);
  }

  cancel(): void {
    this.running?.abort();
  }

  private async *batches(signal?: AbortSignal, report?: (done: number, total: number) => void) {
    const [source, changes, asked] = [
      this.loader.source(),
      this.store.changes(),
      this.query.current(),
    ];
    const query: Query<Row> = { filter: asked.filter, search: asked.search, sort: rowOrder(asked) };
    const isChanged = (row: Row) => changes.stateOf(row) !== 'unchanged';
    const added = changes.added();
    let [done, total] = [added.length, Infinity];
    yield added;
    for (let skip = 0; skip < total; skip += BATCH_SIZE) {
      const batch = { ...query, skip, take: BATCH_SIZE, count: !skip || undefined };
      const { rows, count = total } = await source.load(batch, signal);
      const shown = this.store.pending().size
        ? rows.flatMap((row) => (isChanged(row) ? changes.over([row]) : [row]))
        : rows;
      total = rows.length < BATCH_SIZE ? skip + rows.length : count;
      yield shown;
      report?.((done += shown.length), total + added.length || 1);
    }
  }
}
