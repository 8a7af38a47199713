import {
  ɵBatchResponse,
  parseQueryOptions,
  ɵreadBatchRequest,
  ɵwriteBatchResponse,
} from 'ngx-holdfast/odata';
import { notAllowed } from '../errors';
import { checkProtocolHeaders } from '../protocol-headers';
import { checkOptions } from '../reads/shape';
import { ServiceRequest, ServiceResponse } from '../request';
import { preferenceOf } from '../preferences';
import { isRepeatable, runOnce, withResult } from '../writes/repeatable';
import { BatchRun } from './batch-run';

export async function handleBatch(request: ServiceRequest): Promise<ServiceResponse> {
  const { method, headers, body, service } = request;
  if (method !== 'POST') return notAllowed(request, ['POST']);
  checkProtocolHeaders(headers);
  checkOptions(parseQueryOptions(request.query, service.limits), [], 'a batch');
  const { format, requests } = ɵreadBatchRequest(
    headers['content-type'] ?? '',
    body as string,
    service.limits.batchSize,
  );
  const preference = preferenceOf(request, 'continue-on-error');
  const goesOn = preference === undefined ? format === 'json' : preference !== 'false';

  const work = (batch: ServiceRequest) => new BatchRun(batch).answer(requests, !goesOn);
  const respond = (answers: ɵBatchResponse[]): ServiceResponse => {
    const { contentType, body } = ɵwriteBatchResponse(format, answers);
    const applied = goesOn &&
      preference !== undefined && { 'preference-applied': 'odata.continue-on-error' };
    return { status: 200, headers: { 'content-type': contentType, ...applied }, body };
  };
  if (!isRepeatable(headers) || !service.options.authorize) return respond(await work(request));

  const outcome = await runOnce(request, {
    headers,
    // Not the text, since the boundary of a multipart batch differs each time that it is written.
    content: requests,
    work,
    hasWritten: (answers) =>
      answers.some(({ status }, index) => status < 400 && requests[index].method !== 'GET'),
  });
  return withResult(outcome, respond);
}
