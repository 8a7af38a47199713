import { Model } from 'ngx-holdfast/model';
import { Filter } from 'ngx-holdfast/query';
import { Database } from '../database/database';
import { MOST_DAYS, withDefaults } from '../limits';

/** A relation to another entity set. */
export interface NavigationProperty {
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
  readonly navigation?: Readonly<Record<string, NavigationProperty>>;
  /** The rows that this request may see and change, however it reaches them. */
  readonly rowFilter?: (context: Context) => Filter | undefined | Promise<Filter | undefined>;
}

/** A write that is about to be made. */
export interface ODataWrite<Context> {
  readonly context: Context;
  readonly entitySet: string;
  readonly action: 'create' | 'update' | 'delete';
  /** The row as it is stored. Absent for `create`. */
  readonly before?: Readonly<Record<string, unknown>>;
  /** The row as it would be. Absent for `delete`. */
  readonly after?: Readonly<Record<string, unknown>>;
}

export interface ODataLimits {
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
  readonly database: Database;
  /** Where the service is mounted, such as `/odata`. */
  readonly path: string;
  /** Where clients reach a service behind a proxy: `'https://shop.example'`. Default: the request's origin. */
  readonly publicOrigin?: string;
  readonly entitySets: Readonly<Record<string, EntitySetOptions<Context>>>;
  /** What hooks know of a request, such as its user. It runs once, also for a batch. It may throw an `ODataError`. */
  readonly context?: (request: Request) => Context | Promise<Context>;
  /** Without it, every write is refused. */
  readonly authorize?: (write: ODataWrite<Context>) => boolean | Promise<boolean>;
  /** Whose a repeatable request is. It must be the same at a retry. Default: the context as JSON. */
  readonly userOf?: (context: Context) => string | number | undefined;
  readonly limits?: Partial<ODataLimits>;
  /** Hears of the errors behind a 500, which clients never see. Default: `console.error`. */
  readonly onError?: (error: unknown) => void;
}

const DEFAULTS: ODataLimits = {
  pageSize: 1000,
  urlLength: 8192,
  bodyBytes: 1_048_576,
  nesting: 32,
  expandDepth: 3,
  expandedRows: 10_000,
  lambdaDepth: 2,
  batchSize: 1000,
  repeatableDays: 30,
};

export function resolveODataLimits(given?: Partial<ODataLimits>): ODataLimits {
  return withDefaults(DEFAULTS, given, (name) => ({
    least: name === 'pageSize' ? 1 : 0,
    most: name === 'repeatableDays' ? MOST_DAYS : undefined,
  }));
}

/** As a URL spells it, since the URLs in a batch are compared with it. */
export function resolvePublicOrigin(given?: string): string | undefined {
  if (given === undefined) return undefined;
  const url = URL.parse(given);
  if (url && /^https?:$/.test(url.protocol)) return url.origin + url.pathname.replace(/\/$/, '');
  throw new Error(
    `[holdfast] \`publicOrigin\` is ${JSON.stringify(given)}. Write it like "https://shop.example".`,
  );
}
