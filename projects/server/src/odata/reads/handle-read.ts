import { parseQueryOptions, parseResourcePath, QueryOptions } from 'ngx-holdfast/odata';
import { entityPath } from '../entity';
import { jsonResponse, ServiceRequest, ServiceResponse } from '../request';
import { etagOf, rowFromDatabase } from '../schema';
import { collectionQuery } from '../sql/collection';
import { Sql } from '../sql/operand';
import { runQuery } from '../sql/run-query';
import { tableSource } from '../sql/source';
import { translating } from '../sql/translation';
import { EntityWriter } from './entities';
import { checkFormat } from './formats';
import { metadataDocument, serviceDocument } from './metadata';
import { pagingOf, rangeOf } from './paging';
import { Collection, Entity, findResource, PropertyValue } from './resource';
import { checkOptions, groupList, selectList, shapeOf } from './shape';

const NO_CONTENT: ServiceResponse = { status: 204, headers: {} };

export async function handleRead(request: ServiceRequest): Promise<ServiceResponse> {
  const { service, root, headers } = request;
  const segments = parseResourcePath(request.path);
  const options = parseQueryOptions(request.query, service.limits);
  const last = segments.at(-1)?.name;
  if (last !== '$count' && last !== '$value')
    checkFormat(last === '$metadata' ? 'xml' : 'json', options.format, headers['accept']);
  if (!last || last === '$metadata') {
    checkOptions(options, ['format'], last ?? 'the service document');
    if (!last) return jsonResponse(200, serviceDocument(service.schema, root));
    return textResponse('application/xml', metadataDocument(service.schema));
  }

  const resource = await findResource(request, segments);
  switch (resource.kind) {
    case 'collection':
      return readCollection(request, resource, options);
    case 'count':
      return readCount(request, resource, options);
    case 'entity':
      return readEntity(request, resource, options);
    case 'property':
    case 'value':
      return readProperty(request, resource, options);
  }
}

async function readCollection(
  request: ServiceRequest,
  { set, equal }: Collection,
  given: QueryOptions,
): Promise<ServiceResponse> {
  const paging = pagingOf(request, given);
  const { options, size, sent } = paging;
  const { query, shape } = await translating(request.service, request.rowFilters, (translation) => {
    const query = collectionQuery(tableSource(translation, set, equal), options);
    return { query, shape: shapeOf(translation, set, query.groups ? {} : options) };
  });
  const { skip, top } = rangeOf(options, size, sent);
  const found = await runQuery(request.executor, query.page(skip, top));
  const page = found.slice(0, size);
  const { groups } = query;
  const value = groups
    ? page.map(groups.read)
    : await new EntityWriter(request, paging).write(
        shape,
        page.map((stored) => rowFromDatabase(set, stored)),
      );

  const list = groups ? groupList(groups.paths) : selectList(shape);
  const hasMore = found.length > size;
  const body = {
    '@odata.context': `${request.root}$metadata#${set.name}${list}`,
    ...(options.count && { '@odata.count': await countOf(request, query.count) }),
    value,
    ...(hasMore && {
      '@odata.nextLink': paging.link(request.path, sent + size, paging.expandPath),
    }),
  };
  return jsonResponse(200, body, paging.headers);
}

async function readCount(
  request: ServiceRequest,
  { set, equal }: Collection,
  options: QueryOptions,
): Promise<ServiceResponse> {
  checkOptions(options, ['filter', 'search', 'apply'], '/$count');
  const { count } = await translating(request.service, request.rowFilters, (translation) =>
    collectionQuery(tableSource(translation, set, equal), options),
  );
  return textResponse('text/plain', String(await countOf(request, count)));
}

async function countOf({ executor }: ServiceRequest, query: Sql): Promise<number> {
  const [{ count }] = await runQuery(executor, query);
  return Number(count);
}

async function readEntity(
  request: ServiceRequest,
  { set, row }: Entity,
  options: QueryOptions,
): Promise<ServiceResponse> {
  checkOptions(options, ['select', 'expand', 'format'], 'one entity');
  const shape = await translating(request.service, request.rowFilters, (translation) =>
    shapeOf(translation, set, options),
  );
  if (!row) return NO_CONTENT;
  const etag = etagOf(row);
  const known = request.headers['if-none-match']?.split(',').map((each) => each.trim());
  // The tag says nothing about related entities.
  if (!options.expand && known?.some((each) => ['*', etag, etag.slice(2)].includes(each)))
    return { status: 304, headers: { etag } };

  const paging = pagingOf(request, options);
  const [entity] = await new EntityWriter(request, paging).write(shape, [row]);
  const context = `${request.root}$metadata#${set.name}${selectList(shape)}/$entity`;
  return jsonResponse(200, { '@odata.context': context, ...entity }, { etag, ...paging.headers });
}

function readProperty(
  { root }: ServiceRequest,
  { kind, set, row, property: { name } }: PropertyValue,
  options: QueryOptions,
): ServiceResponse {
  checkOptions(options, kind === 'property' ? ['format'] : [], 'a property');
  const value = row[name];
  if (value === null) return NO_CONTENT;
  if (kind === 'value') return textResponse('text/plain', String(value));
  const context = `${root}$metadata#${entityPath(set, row)}/${name}`;
  return jsonResponse(200, { '@odata.context': context, value });
}

function textResponse(type: string, body: string): ServiceResponse {
  return { status: 200, headers: { 'content-type': `${type};charset=utf-8` }, body };
}
