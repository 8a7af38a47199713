import { ɵBatchRequest, ɵBatchResponse, ODataError } from 'ngx-holdfast/odata';
import { setImmediate } from 'node:timers/promises';
import { dispatch } from '../dispatch';
import { badRequest, errorResponse } from '../errors';
import { ServiceRequest, ServiceResponse } from '../request';
import {
  FIRST_SENT,
  isRepeatable,
  Outcome,
  REQUEST_ID,
  runOnce,
  withResult,
} from '../writes/repeatable';
import { resolvePartUrl } from './part-url';

/** Once the answers to a batch's reads are this long, its further reads are refused. */
const MAX_READ_LENGTH = 16 * 2 ** 20;

/** An atomicity group, or a request that is in none. */
type Unit = readonly ɵBatchRequest[];

const succeeded = ({ status }: ServiceResponse) => status < 400;

function unitsOf(parts: readonly ɵBatchRequest[]): Unit[] {
  const units: ɵBatchRequest[][] = [];
  for (const part of parts) {
    const last = units.at(-1);
    if (part.atomicityGroup && last?.[0].atomicityGroup === part.atomicityGroup) last.push(part);
    else units.push([part]);
  }
  return units;
}

/** Answers the requests of one batch, in order. */
export class BatchRun {
  /** What later requests may refer to, by id. */
  private readonly done = new Map<string, { url?: string; etag?: string }>();
  /** Ids of requests and of groups. */
  private readonly failed = new Set<string | undefined>();
  private readLength = 0;

  constructor(private readonly batch: ServiceRequest) {}

  async answer(parts: readonly ɵBatchRequest[], stopsAtError: boolean): Promise<ɵBatchResponse[]> {
    const answers: ɵBatchResponse[] = [];
    for (const unit of unitsOf(parts)) {
      const responses = await this.runUnit(unit).catch((error: unknown) => {
        // The batch's own transaction may be lost, and later writes would then be made without it.
        if (this.batch.executor.isTransaction && !(error instanceof ODataError)) throw error;
        return this.failure(unit, 0, errorResponse(error, this.batch.service));
      });
      unit.forEach((part, index) => {
        const { id, atomicityGroup } = part;
        this.note(part, responses[index]);
        answers.push({ id, ...(atomicityGroup && { atomicityGroup }), ...responses[index] });
      });
      if (stopsAtError && !responses.every(succeeded)) break;
      // SQLite answers without waiting, so a long batch would keep all other requests out.
      await setImmediate();
    }
    return answers;
  }

  private async runUnit(unit: Unit): Promise<ServiceResponse[]> {
    const { batch } = this;
    const writes = unit.filter(({ method }) => method !== 'GET');
    const isAlone = unit.length === 1 && !writes.length && !batch.executor.isTransaction;
    if (isAlone || !batch.service.options.authorize) return this.runParts(unit, batch);
    const outcome: Outcome<ServiceResponse[]> = await runOnce(batch, {
      headers: this.repeatabilityOf(writes),
      content: unit,
      work: (request) => this.runParts(unit, request),
      hasWritten: (responses) => responses.every(succeeded),
    });
    return unit.map((_, index) => withResult(outcome, (responses) => responses[index]));
  }

  /** A group is repeated as a whole, so its writes must agree. */
  private repeatabilityOf(writes: Unit): ɵBatchRequest['headers'] {
    const headers = writes.find((part) => isRepeatable(part.headers))?.headers;
    if (!headers || isRepeatable(this.batch.headers)) return {};
    const agrees = (part: ɵBatchRequest) =>
      [REQUEST_ID, FIRST_SENT].every((name) => part.headers[name] === headers[name]);
    if (writes.every(agrees)) return headers;
    throw badRequest(
      'InvalidRepeatability',
      'All writes of a group need the same repeatability headers.',
    );
  }

  private async runParts(unit: Unit, request: ServiceRequest): Promise<ServiceResponse[]> {
    const responses: ServiceResponse[] = [];
    for (const [index, part] of unit.entries()) {
      const response = await this.runPart(part, request).catch((error: unknown) =>
        errorResponse(error, request.service),
      );
      if (!succeeded(response)) return this.failure(unit, index, response);
      this.note(part, response);
      responses.push(response);
    }
    return responses;
  }

  private async runPart(part: ɵBatchRequest, request: ServiceRequest): Promise<ServiceResponse> {
    const { method, body, dependsOn = [] } = part;
    for (const id of dependsOn) this.checkDependency(id);
    const headers = { ...part.headers };
    if (headers['if-match']?.startsWith('$'))
      headers['if-match'] = this.earlier(headers['if-match'].slice(1))?.etag ?? headers['if-match'];
    if (
      body !== undefined &&
      !/^(application\/json\s*(;|$)|$)/i.test(headers['content-type'] ?? '')
    )
      throw new ODataError(415, 'UnsupportedMediaType', 'The body must be application/json.');
    if (method === 'GET' && this.readLength > MAX_READ_LENGTH) {
      const message = `The answers of this batch are past ${MAX_READ_LENGTH} characters. Read this in another.`;
      throw new ODataError(413, 'BatchAnswerTooLarge', message);
    }
    const response = await dispatch({ ...request, ...this.resolve(part), method, headers, body });
    if (method === 'GET') this.readLength += JSON.stringify(response.body ?? '').length;
    return response;
  }

  private resolve({ url }: ɵBatchRequest) {
    return resolvePartUrl(url, this.batch.root, (id) => this.earlier(id)?.url);
  }

  private earlier(id: string) {
    this.checkDependency(id);
    return this.done.get(id);
  }

  private checkDependency(id: string): void {
    if (this.failed.has(id)) throw failedDependency(id);
  }

  private note(part: ɵBatchRequest, response: ServiceResponse): void {
    if (!succeeded(response)) {
      this.failed.add(part.id).add(part.atomicityGroup);
      return;
    }
    const { location, etag } = response.headers;
    this.done.set(part.id, { url: location ?? this.batch.root + this.resolve(part).path, etag });
  }

  /** The answers of a unit that was undone because of one of its requests. */
  private failure(unit: Unit, cause: number, response: ServiceResponse): ServiceResponse[] {
    const other = errorResponse(failedDependency(unit[cause].id), this.batch.service);
    return unit.map((_, index) => (index === cause ? response : other));
  }
}

function failedDependency(id: string): ODataError {
  return new ODataError(424, 'FailedDependency', `Not done, because "${id.slice(0, 60)}" failed.`);
}
