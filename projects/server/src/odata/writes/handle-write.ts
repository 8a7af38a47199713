import { ODataError, parseQueryOptions } from 'ngx-holdfast/odata';
import { entityBody, entityPath } from '../entity';
import { badRequest, errorResponse, notAllowed } from '../errors';
import { handleRead } from '../reads/handle-read';
import { jsonResponse, ServiceRequest, ServiceResponse } from '../request';
import { EntitySet, etagOf } from '../schema';
import { Row } from '../values';
import { createEntity, deleteEntity, updateEntity } from './operations';
import { preferenceOf } from '../preferences';
import { explainRefusal } from './refusals';
import { runOnce, withResult } from './repeatable';
import { resolveTarget } from './target';

export async function handleWrite(request: ServiceRequest): Promise<ServiceResponse> {
  const { options } = request.service;
  if (!options.authorize)
    throw new ODataError(
      403,
      'ReadOnly',
      'This service takes no writes: it has no `authorize` hook.',
    );
  // A batch brings its own transaction, and its own repeatability.
  if (request.executor !== options.database) return write(request);
  const outcome = await runOnce(request, {
    headers: request.headers,
    content: [request],
    work: write,
    hasWritten: ({ status }) => status < 400,
  });
  return withResult(outcome, (response) => response);
}

async function write(request: ServiceRequest): Promise<ServiceResponse> {
  const { method, service } = request;
  try {
    const isShaped = checkWriteOptions(request);
    const target = await resolveTarget(request);
    const allowed = target.key ? ['PATCH', 'DELETE'] : ['POST'];
    if (!allowed.includes(method)) return notAllowed(request, ['GET', ...allowed]);
    if (method === 'DELETE') {
      await deleteEntity(request, target);
      return { status: 204, headers: {} };
    }
    const row = await (target.key ? updateEntity : createEntity)(request, target);
    return await answer(request, target.set, row, isShaped);
  } catch (error) {
    return errorResponse(explainRefusal(error), service);
  }
}

/** Returns whether the query has options that shape the answer. */
function checkWriteOptions({ query, method, service }: ServiceRequest): boolean {
  const given = Object.entries(parseQueryOptions(query, service.limits));
  const names = given.filter(([, value]) => value !== undefined).map(([name]) => `$${name}`);
  const allowed = method === 'DELETE' ? ['$format'] : ['$format', '$select', '$expand'];
  const other = names.find((name) => !allowed.includes(name));
  if (other) throw badRequest('InvalidOption', `${other} does not apply to ${method}.`, other);
  return names.length > 0;
}

async function answer(
  request: ServiceRequest,
  set: EntitySet,
  row: Row,
  isShaped: boolean,
): Promise<ServiceResponse> {
  const path = entityPath(set, row);
  const location = request.root + path;
  const isNew = request.method === 'POST';
  const wanted = preferenceOf(request, 'return');
  const headers: Record<string, string> = { etag: etagOf(row), ...(isNew && { location }) };
  if (wanted === 'minimal' || wanted === 'representation')
    headers['preference-applied'] = `return=${wanted}`;
  if (wanted === 'minimal')
    return { status: 204, headers: { ...headers, ...(isNew && { 'odata-entityid': location }) } };
  const body = isShaped
    ? (await handleRead({ ...request, method: 'GET', path, headers: {}, body: undefined })).body
    : entityBody(request, set, row);
  return jsonResponse(isNew ? 201 : 200, body as object, headers);
}
