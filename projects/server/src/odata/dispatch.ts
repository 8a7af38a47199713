import { ODataError } from 'ngx-holdfast/odata';
import { badRequest, errorResponse } from './errors';
import { ODataLimits } from './options';
import { checkProtocolHeaders } from './protocol-headers';
import { handleRead } from './reads/handle-read';
import { ServiceRequest, ServiceResponse } from './request';
import { handleWrite } from './writes/handle-write';

/** Answers any request but a batch. It never rejects: an error becomes its response. */
export async function dispatch(request: ServiceRequest): Promise<ServiceResponse> {
  try {
    checkUrlLength(request, request.service.limits);
    checkProtocolHeaders(request.headers);
    if (isBatch(request.path)) throw badRequest('NestedBatch', 'A batch cannot hold a batch.');
    return await (request.method === 'GET' ? handleRead(request) : handleWrite(request));
  } catch (error) {
    return errorResponse(error, request.service);
  }
}

export function isBatch(path: string): boolean {
  return /^(\$|%24)batch$/.test(path);
}

export function checkUrlLength(
  { path, query }: Pick<ServiceRequest, 'path' | 'query'>,
  { urlLength }: ODataLimits,
): void {
  // The next page of a query that was accepted must be accepted too.
  if (path.length + query.replace(/&\$skiptoken=\d{1,16}$/, '').length > urlLength)
    throw new ODataError(414, 'UrlTooLong', `The URL is longer than ${urlLength} characters.`);
}
