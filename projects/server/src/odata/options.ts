import { Kysely } from 'kysely';
import { Model } from 'ngx-holdfast/model';
import { Filter } from 'ngx-holdfast/query';

/** A relation to another entity set. */
export interface Navigation {
  readonly to: string;
  /** For each field of this set, the field of the other that equals it. */
  readonly on: Readonly<Record<string, string>>;
  readonly many?: boolean;
}

export interface EntitySetOptions<Context> {
  /** Only its fields can be read, filtered or written. Secret, file, list and multiSelect fields never can. */
  readonly model: Model<object>;
  /** Default: the name of the set. */
  readonly table?: string;
  /** For each field whose column has another name, that name. */
  readonly columns?: Readonly<Record<string, string>>;
  readonly navigation?: Readonly<Record<string, Navigation>>;
  /** The rows that this request may see and change, however it reaches them. */
  readonly rowFilter?: (context: Context) => Filter | undefined | Promise<Filter | undefined>;
}

/** A write that is about to be made. */
export interface Write<Context> {
  readonly context: Context;
  readonly entitySet: string;
  readonly action: 'create' | 'update' | 'delete';
  /** The row as it is stored. Absent for `create`. */
  readonly before?: Readonly<Record<string, unknown>>;
  /** The row as it would be. Absent for `delete`. */
  readonly after?: Readonly<Record<string, unknown>>;
}

export interface Limits {
  /** Rows in one answer, and in one expanded collection. More come through `@odata.nextLink`. */
  readonly pageSize: number;
  readonly urlLength: number;
  readonly bodyBytes: number;
  /** Depth of parentheses, functions and lambdas in an expression. */
  readonly nesting: number;
  readonly expandDepth: number;
  /** Related entities in one answer, over all its expansions. */
  readonly expandedRows: number;
  /** Depth of `any`, `all` and `$count` within each other. Each level multiplies the work. */
  readonly lambdaDepth: number;
  /** Requests in one `$batch`. */
  readonly batchSize: number;
  /** For how long a repeatable request may be sent again, and its answer is kept. */
  readonly repeatableDays: number;
}

export interface ODataOptions<Context> {
  /** On SQLite, it must come from `openSqlite()`, which adds the functions for text. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- Kysely's type is invariant in its tables.
  readonly database: Kysely<any>;
  /** Where the service is mounted, such as `/odata`. */
  readonly path: string;
  /** For links, such as `https://shop.example` behind a proxy. Default: that of the request. */
  readonly origin?: string;
  readonly entitySets: Readonly<Record<string, EntitySetOptions<Context>>>;
  /** What hooks know of a request, such as its user. It runs once, also for a batch. It may throw an `ODataError`. */
  readonly context?: (request: Request) => Context | Promise<Context>;
  /** Without it, every write is refused. */
  readonly authorize?: (write: Write<Context>) => boolean | Promise<boolean>;
  /** Whose a repeatable request is. It must be the same at a retry. Default: the context as JSON. */
  readonly userOf?: (context: Context) => string | number | undefined;
  readonly limits?: Partial<Limits>;
  /** Hears of the errors behind a 500, which clients never see. Default: `console.error`. */
  readonly onError?: (error: unknown) => void;
}
