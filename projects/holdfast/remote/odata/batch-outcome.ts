import { SavedRow } from 'ngx-holdfast/forms';
import { Model } from 'ngx-holdfast/model';
import {
  ɵBatchResponse,
  ODataError,
  parseResourcePath,
  ɵreadBatchResponse,
} from 'ngx-holdfast/odata';
import { ETAG, Fields, isObject } from 'ngx-holdfast/tracking';
import { Attempt } from './attempts';
import { valuesOf } from './entity-values';
import { modelAt, RowAddress, savedRowsOf } from './row-address';
import { Answer, isSuccess } from './service';
import { errorOf, notOData, parseJson } from './service-error';

export type Outcome =
  | { readonly kind: 'saved'; readonly rows: readonly SavedRow[] }
  /** The service ran the batch, and took it back. */
  | { readonly kind: 'failed'; readonly error: ODataError; readonly address?: RowAddress }
  /** There is no use in sending this batch again. */
  | { readonly kind: 'refused'; readonly error: ODataError };

/** These are about the batch itself, so its first sending fared no better. A 401 or 429 tells nothing of that. */
const NEVER_ACCEPTABLE = [400, 405, 413, 415, 422, 501];

/** Throws when the answer leaves open whether the batch is stored. */
export function outcomeOf(
  model: Model<object>,
  attempt: Attempt,
  answer: Answer,
  isRepeat: boolean,
): Outcome {
  if (!isSuccess(answer)) return { kind: 'refused', error: refusalOf(answer, isRepeat) };
  const responses = responsesOf(answer);
  const failures = responses.filter(({ status }) => status >= 400);
  // 424 only says that another request failed.
  const failure = failures.find(({ status }) => status !== 424) ?? failures[0];
  const { writes } = attempt;
  if (failure) {
    const write = writes[writes.length === 1 ? 0 : Number(failure.id) - 1];
    return {
      kind: 'failed',
      error: errorOf(failure.status, failure.body),
      address: write?.address,
    };
  }
  const byId = new Map(
    responses.map((response, index) => [response.id ?? `${index + 1}`, response]),
  );
  const answers = writes.flatMap(({ method, address }, index) => {
    const response = byId.get(`${index + 1}`);
    if (!response || !isSuccess(response)) throw notOData('it does not answer every request');
    if (method === 'DELETE') return [];
    return [{ address, values: savedValues(modelAt(model, address), response, method === 'POST') }];
  });
  return { kind: 'saved', rows: savedRowsOf(model, answers) };
}

function refusalOf(answer: Answer, isRepeat: boolean): ODataError {
  const { status } = answer;
  const error = errorOf(status, parseJson(answer.text));
  const result = answer.header('repeatability-result')?.toLowerCase();
  const isClientError = status >= 400 && status < 500 && status !== 408;
  const isForgotten =
    status === 412 || (result === 'rejected' && NEVER_ACCEPTABLE.includes(status));
  if (isRepeat && isForgotten) {
    const advice = 'An earlier save may have arrived. Look for its rows before you save again.';
    return new ODataError(status, 'OutcomeUnknown', `${error.message} ${advice}`);
  }
  if (NEVER_ACCEPTABLE.includes(status) || (isClientError && !isRepeat)) return error;
  throw error;
}

function responsesOf(answer: Answer): ɵBatchResponse[] {
  try {
    return ɵreadBatchResponse(answer.header('content-type') ?? '', answer.text);
  } catch (error) {
    throw error instanceof ODataError ? notOData('it is not a whole batch') : error;
  }
}

function savedValues(
  model: Model<object>,
  { body, headers }: ɵBatchResponse,
  isNew: boolean,
): Fields {
  const located = isNew ? keyIn(model, headers['odata-entityid'] ?? headers['location']) : {};
  const values = valuesOf(model, { ...located, ...(isObject(body) ? body : {}) });
  values[ETAG] ??= headers['etag'];
  for (const { name, secret, generated } of model.fields) {
    if (secret) delete values[name];
    if (isNew && generated && model.key.includes(name) && (values[name] ?? null) === null) {
      throw notOData(`it does not tell the key of a new ${model.name}`);
    }
  }
  return values;
}

/** The key at the end of an entity's URL, for services that answer an insert with no body. */
function keyIn({ key }: Model<object>, location = ''): Fields {
  // Not every service encodes a slash in a key.
  const path = location.replace(/'[^']*'/g, (text) => text.replaceAll('/', '%2F'));
  try {
    const parts = parseResourcePath(path.slice(path.lastIndexOf('/') + 1))[0]?.key ?? [];
    return Object.fromEntries(parts.map(({ name = key[0], value }) => [name, value.value]));
  } catch {
    // The body may still tell it.
    return {};
  }
}
