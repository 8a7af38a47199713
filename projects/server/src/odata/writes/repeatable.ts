import { ODataError } from 'ngx-holdfast/odata';
import { hash } from 'node:crypto';
import { badRequest, errorResponse } from '../errors';
import { ServiceRequest, ServiceResponse } from '../request';
import { claim, Entry, prepareAnswers, storeAnswer } from './answer-table';
import { explainRefusal } from './refusals';
import { atomically } from './transaction';

export const REQUEST_ID = 'repeatability-request-id';
export const FIRST_SENT = 'repeatability-first-sent';

const DAY_MS = 86_400_000;
/** An answer outlasts the time in which its request is taken, since servers' clocks differ. */
const GRACE_MS = 3_600_000;
const HTTP_DATE = /^[A-Z][a-z]{2}, \d\d [A-Z][a-z]{2} \d{4} \d\d:\d\d:\d\d GMT$/;

type Headers = ServiceRequest['headers'];

interface Job<Answer> {
  /** Where the repeatability headers are, if there are any. */
  readonly headers: Headers;
  /** What a repeat must say again. */
  readonly content: readonly (Pick<ServiceRequest, 'method' | 'headers'> &
    Partial<Pick<ServiceRequest, 'path' | 'query' | 'body'> & { url: string }>)[];
  work(request: ServiceRequest): Promise<Answer>;
  /** If not, the transaction is undone and the id stays free. */
  hasWritten(answer: Answer): boolean;
}

export type Outcome<Answer> =
  | { readonly result?: 'accepted'; readonly answer: Answer }
  | { readonly result: 'rejected'; readonly refusal: ServiceResponse };

export function isRepeatable(headers: Headers): boolean {
  return REQUEST_ID in headers || FIRST_SENT in headers;
}

/** Does a job in one transaction. With a repeatability id, its answer is stored in that too. */
export async function runOnce<Answer>(
  request: ServiceRequest,
  job: Job<Answer>,
): Promise<Outcome<Answer>> {
  if (!isRepeatable(job.headers))
    return { answer: await atomically(request, job.work, job.hasWritten) };
  const reject = (error: unknown) =>
    ({ result: 'rejected', refusal: errorResponse(error, request.service) }) as const;
  let entry: Entry;
  try {
    entry = entryOf(request, job);
  } catch (error) {
    return reject(error);
  }
  if (request.executor === request.service.options.database) {
    await prepareAnswers(request.executor).catch((error: unknown) => {
      throw explainRefusal(error);
    });
  }
  const attempt = async (inner: ServiceRequest): Promise<Outcome<Answer>> => {
    const earlier = await claim(inner.executor, entry);
    if (earlier?.fingerprint === entry.fingerprint)
      return { result: 'accepted', answer: JSON.parse(earlier.answer) as Answer };
    if (earlier)
      return reject(
        badRequest('RequestIdReused', 'This Repeatability-Request-ID belongs to another request.'),
      );
    const answer = await job.work(inner);
    if (job.hasWritten(answer)) await storeAnswer(inner.executor, entry.id, JSON.stringify(answer));
    return { result: 'accepted', answer };
  };
  return atomically(request, attempt, (each) => 'answer' in each && job.hasWritten(each.answer));
}

/** The response for an outcome, with `Repeatability-Result` where that applies. */
export function withResult<Answer>(
  outcome: Outcome<Answer>,
  respond: (answer: Answer) => ServiceResponse,
): ServiceResponse {
  const response = 'answer' in outcome ? respond(outcome.answer) : outcome.refusal;
  if (!outcome.result) return response;
  return { ...response, headers: { ...response.headers, 'repeatability-result': outcome.result } };
}

function entryOf<Answer>(request: ServiceRequest, { headers, content }: Job<Answer>): Entry {
  const { [REQUEST_ID]: id = '', [FIRST_SENT]: date = '' } = headers;
  const invalid = (message: string) => badRequest('InvalidRepeatability', message);
  if (!/^[!-~]{1,200}$/.test(id))
    throw invalid('Repeatability-Request-ID must be 1 to 200 ASCII characters, such as a UUID.');
  const firstSent = HTTP_DATE.test(date) ? Date.parse(date) : NaN;
  if (Number.isNaN(firstSent))
    throw invalid('Repeatability-First-Sent must be a date such as Sun, 06 Nov 1994 08:49:37 GMT.');
  const days = request.service.limits.repeatableDays;
  if (firstSent < Date.now() - days * DAY_MS) {
    const message = `The request was first sent over ${days} days ago, so it is not known whether it was carried out.`;
    throw new ODataError(412, 'RequestTooOld', message);
  }
  const said = content.map(({ method, path, query, url, headers, body }) => [
    [method, path, query, url, headers['if-match']],
    body,
  ]);
  return {
    id,
    fingerprint: hash('sha256', JSON.stringify([userOf(request), textOf(said)]), 'base64url'),
    expires: Math.max(firstSent, Date.now()) + days * DAY_MS + GRACE_MS,
  };
}

function textOf(content: unknown): string {
  try {
    return JSON.stringify(content);
  } catch {
    throw badRequest('InvalidBody', 'The body is nested too deeply.');
  }
}

function userOf({ service, context }: ServiceRequest): string | number | undefined {
  if (service.options.userOf) return service.options.userOf(context);
  return JSON.stringify(context, (_, value: unknown) => {
    const isObject = typeof value === 'object' && value && !Array.isArray(value);
    const prototype: unknown = isObject ? Object.getPrototypeOf(value) : null;
    if (typeof value !== 'function' && (!prototype || prototype === Object.prototype)) return value;
    // JSON would leave out what tells its users apart.
    throw new Error(
      '[holdfast] The context is not plain JSON, so it cannot say whose a repeatable request is. Give the service a `userOf` hook.',
    );
  });
}
