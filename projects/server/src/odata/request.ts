import { Database, DialectName } from '../database/database';
import { ODataLimits, ODataOptions } from './options';
import { Schema } from './schema';
import { RowFilters } from './sql/row-filters';

/** What all requests to a service share. */
export interface Service {
  readonly schema: Schema;
  readonly limits: ODataLimits;
  readonly dialect: DialectName;
  /** The option `path`, with a slash at each end. */
  readonly base: string;
  readonly publicOrigin?: string;
  readonly options: ODataOptions<unknown>;
}

/** A request of its own, or one of a batch. */
export interface ServiceRequest {
  readonly service: Service;
  /** The absolute URL of the service, with a slash at its end. */
  readonly root: string;
  /** In upper case. */
  readonly method: string;
  /** Still encoded, and relative to the root: `Orders(5)`. */
  readonly path: string;
  /** Still encoded, without the `?`. */
  readonly query: string;
  /** By their names in lower case. */
  readonly headers: Readonly<Record<string, string>>;
  /** Parsed JSON, or undefined. For `$batch`, the text as it came. */
  readonly body: unknown;
  readonly context: unknown;
  readonly rowFilters: RowFilters;
  /** The database, or the transaction that this request is part of. */
  readonly executor: Database;
}

export interface ServiceResponse {
  readonly status: number;
  /** By their names in lower case. */
  readonly headers: Readonly<Record<string, string>>;
  /** A string is sent as it is, and anything else as JSON. */
  readonly body?: unknown;
}

export function jsonResponse(
  status: number,
  body: object,
  headers: Record<string, string> = {},
): ServiceResponse {
  const type = 'application/json;odata.metadata=minimal';
  return { status, headers: { 'content-type': type, ...headers }, body };
}
