import { ODataError } from '../odata-error';

export type BatchFormat = 'json' | 'multipart';

/** One request of a `$batch`. */
export interface BatchRequest {
  /** A later request's URL can start with `$` and this, for the entity that this one made. */
  readonly id: string;
  /** In capitals. */
  readonly method: string;
  readonly url: string;
  /** With lower-case names. */
  readonly headers: Readonly<Record<string, string>>;
  /** A JSON value, or text if the content type is not JSON. */
  readonly body?: unknown;
  /** Neighbours with the same group succeed or fail together. */
  readonly atomicityGroup?: string;
  readonly dependsOn?: readonly string[];
}

/** One answer in a `$batch`. In the multipart format, a group that failed has a single answer. */
export interface BatchResponse {
  readonly id?: string;
  readonly status: number;
  /** With lower-case names. */
  readonly headers: Readonly<Record<string, string>>;
  /** A JSON value, or text if the content type is not JSON. */
  readonly body?: unknown;
  readonly atomicityGroup?: string;
}

export interface BatchBody {
  readonly contentType: string;
  readonly body: string;
}

export function malformed(reason: string): ODataError {
  return new ODataError(400, 'BadBatch', `The batch is malformed: ${reason}.`);
}

export function tooMany(maxRequests: number): ODataError {
  return new ODataError(400, 'BatchTooLarge', `A batch may hold at most ${maxRequests} requests.`);
}

/** Quotes the start of a text for an error message. */
export const quote = (text: string): string => JSON.stringify(text.slice(0, 60));

export const mediaTypeOf = (contentType = ''): string =>
  contentType.split(';')[0].trim().toLowerCase();

/** A body with no stated type is JSON. */
export const isJson = (contentType?: string): boolean =>
  /^$|[/+]json$/.test(mediaTypeOf(contentType));

export function headersFor(
  message: BatchRequest | BatchResponse,
): Readonly<Record<string, string>> {
  return message.body === undefined
    ? message.headers
    : { 'content-type': 'application/json', ...message.headers };
}
