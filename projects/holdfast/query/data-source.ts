import { Model } from 'ngx-holdfast/model';
import { Query, QueryResult } from './query';

/** Where rows come from: an array, an OData service, or anything of the application's. */
export interface DataSource<Row extends object> {
  readonly model: Model<Row>;
  /** Rejects with an `Error` whose message can be shown, or with the signal's reason. */
  load<Result = Row>(query: Query<Result>, signal?: AbortSignal): Promise<QueryResult<Result>>;
  /**
   * The rows as they are now, for a grid that loads one result block by block. A source that has to
   * sort for each load can then keep the order. It may read signals.
   *
   * @param locale The person's, for a source that has none of its own.
   */
  snapshot?(locale: string): DataSource<Row>;
}
