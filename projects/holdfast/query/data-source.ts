import { Model } from 'ngx-holdfast/model';
import { Query, QueryResult } from './query';

/** Where rows come from: an array, an OData service, or anything of the application's. */
export interface DataSource<Row extends object> {
  readonly model: Model<Row>;
  /** Rejects with an `Error` whose message can be shown, or with the signal's reason. */
  load<Result = Row>(query: Query<Result>, signal?: AbortSignal): Promise<QueryResult<Result>>;
}
