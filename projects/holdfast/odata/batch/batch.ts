import { ODataError } from '../odata-error';
import { readJsonRequests, readJsonResponses, writeJsonBatch } from './json-format';
import {
  BatchBody,
  BatchFormat,
  BatchRequest,
  BatchResponse,
  malformed,
  mediaTypeOf,
  quote,
} from './messages';
import {
  readMultipartRequests,
  readMultipartResponses,
  writeMultipartRequests,
  writeMultipartResponses,
} from './multipart-format';

export function writeBatchRequest(
  format: BatchFormat,
  requests: readonly BatchRequest[],
): BatchBody {
  return format === 'json'
    ? writeJsonBatch('requests', requests)
    : writeMultipartRequests(requests);
}

/** In the multipart format, only the failure is written of an atomicity group that failed. */
export function writeBatchResponse(
  format: BatchFormat,
  responses: readonly BatchResponse[],
): BatchBody {
  return format === 'json'
    ? writeJsonBatch('responses', responses)
    : writeMultipartResponses(responses);
}

/**
 * Throws an `ODataError`: 415 for another content type, 400 for a batch that is malformed or too large. In the result,
 * ids are unique, the requests of a group are neighbours, and `dependsOn` names only earlier requests and groups.
 */
export function readBatchRequest(
  contentType: string,
  body: string,
  maxRequests: number,
): { format: BatchFormat; requests: BatchRequest[] } {
  const format = formatOf(contentType);
  const requests =
    format === 'json'
      ? readJsonRequests(body, maxRequests)
      : readMultipartRequests(contentType, body, maxRequests);
  checkNames(requests);
  return { format, requests };
}

export function readBatchResponse(contentType: string, body: string): BatchResponse[] {
  return formatOf(contentType) === 'json'
    ? readJsonResponses(body)
    : readMultipartResponses(contentType, body);
}

function formatOf(contentType: string): BatchFormat {
  const type = mediaTypeOf(contentType);
  if (type === 'application/json') return 'json';
  if (type === 'multipart/mixed') return 'multipart';
  const message = `A batch is application/json or multipart/mixed, not ${quote(type)}.`;
  throw new ODataError(415, 'UnsupportedMediaType', message);
}

function checkNames(requests: readonly BatchRequest[]): void {
  const names = new Set<string>();
  const claim = (name: string): void => {
    if (names.has(name))
      throw malformed(`${quote(name)} names more than one request or run of requests`);
    names.add(name);
  };
  requests.forEach(({ id, atomicityGroup, dependsOn = [] }, index) => {
    const unknown = dependsOn.find((name) => !names.has(name) || name === atomicityGroup);
    if (unknown !== undefined)
      throw malformed(`${quote(id)} depends on ${quote(unknown)}, which does not precede it`);
    if (atomicityGroup && atomicityGroup !== requests[index - 1]?.atomicityGroup)
      claim(atomicityGroup);
    claim(id);
  });
}
