import { HttpClient } from '@angular/common/http';
import { assertInInjectionContext, DOCUMENT, inject, Injector } from '@angular/core';
import { ɵsettleDrafts } from 'ngx-holdfast';
import { ChangeTracker } from 'ngx-holdfast/forms';
import { Model } from 'ngx-holdfast/model';
import { BatchFormat } from 'ngx-holdfast/odata';
import { DataSource } from 'ngx-holdfast/query';
import { Conflict } from './conflict';
import { loadRows } from './load-rows';
import { Tracker } from './row-address';
import { Saver } from './saver';
import { Service } from './service';

export interface ODataSourceOptions {
  /** The entity set, such as `/odata/Orders`. A query string goes with every request. */
  readonly url: string;
  /** Where `$batch` is. Default: `url` without its last segment. */
  readonly serviceRoot?: string;
  /** Default: `multipart`, which every service with `$batch` takes. */
  readonly batch?: BatchFormat;
  /** The most answers that one load may take, through `@odata.nextLink`. Default: 1000. */
  readonly maxPages?: number;
}

export interface ODataSource<Row extends object> extends DataSource<Row> {
  /**
   * Validates, sends the changes as one atomic batch, and accepts them. Resolves to false when there
   * are issues or conflicts to show, or a save is under way. Any other failure rejects with an
   * `ODataError`, or the signal's reason. The changes then stay pending, and it is safe to call again.
   */
  save(tracker: ChangeTracker<Row>, signal?: AbortSignal): Promise<boolean>;
  /** What the person has to decide after the last save. Reactive. */
  conflicts(tracker: ChangeTracker<Row>): readonly Conflict[];
  /** Whether a save has no answer yet, also from before a crash. The next save repeats it. Reactive. */
  isUnconfirmed(tracker: ChangeTracker<Row>): boolean;
}

/**
 * An entity set of an OData v4 service. Call it in an injection context.
 *
 * ```ts
 * readonly orders = odataSource(ORDER, { url: '/odata/Orders' });
 * readonly changes = trackPendingChanges(ORDER, this.state.pending);
 * save() { return this.orders.save(this.changes); }
 * ```
 */
export function odataSource<Row extends object>(
  model: Model<Row>,
  { url, serviceRoot, batch = 'multipart', maxPages = 1000 }: ODataSourceOptions,
): ODataSource<Row> {
  assertInInjectionContext(odataSource);
  if (batch !== 'json' && batch !== 'multipart') {
    throw new RangeError(`[holdfast] \`batch\` is "${batch}". Use 'json' or 'multipart'.`);
  }
  if (!Number.isInteger(maxPages) || maxPages < 1) {
    throw new RangeError(`[holdfast] \`maxPages\` is ${maxPages}. Use a whole number from 1.`);
  }
  const injector = inject(Injector);
  const service = new Service(inject(HttpClient), inject(DOCUMENT), { url, serviceRoot, maxPages });
  const savers = new WeakMap<object, Saver>();
  const saverOf = (tracker: ChangeTracker<Row>): Saver => {
    const saver =
      savers.get(tracker) ??
      new Saver(tracker as unknown as Tracker, service, batch, () => ɵsettleDrafts(injector));
    savers.set(tracker, saver);
    return saver;
  };
  return {
    model,
    load: (query, signal) => loadRows(service, model as Model<object>, query, signal),
    save: (tracker, signal) => saverOf(tracker).save(signal),
    conflicts: (tracker) => saverOf(tracker).conflicts.list(),
    isUnconfirmed: (tracker) => saverOf(tracker).attempts.exists(),
  };
}
