import { handleBatch } from './batch/handle-batch';
import { dialectOf } from '../database/database';
import { asOneCaller } from '../database/sqlite-driver';
import { checkUrlLength, dispatch, isBatch } from './dispatch';
import { errorResponse, notFound } from './errors';
import { ODataOptions, resolveODataLimits, resolvePublicOrigin } from './options';
import { parseJson, readText } from '../http/read-body';
import { basePath, HttpService } from '../http/service';
import { Service, ServiceRequest, ServiceResponse } from './request';
import { resolveSchema } from './schema';
import { RowFilters } from './sql/row-filters';

export interface ODataService extends HttpService {
  /** Answers a request whose path starts with the service's. Errors become OData error bodies. */
  fetch(request: Request): Promise<Response>;
}

/**
 * Serves tables as OData.
 *
 * ```ts
 * const odata = createODataService({
 *   database: openSqlite('shop.db'),
 *   path: '/odata',
 *   entitySets: { Orders: { model: ORDER } },
 * });
 * app.all('/odata/*', (context) => odata.fetch(context.req.raw));
 * ```
 */
export function createODataService<Context = undefined>(
  options: ODataOptions<Context>,
): ODataService {
  const service: Service = {
    schema: resolveSchema(options.entitySets),
    limits: resolveODataLimits(options.limits),
    dialect: dialectOf(options.database),
    base: basePath(options.path),
    publicOrigin: resolvePublicOrigin(options.publicOrigin),
    options: options as ODataOptions<unknown>,
  };
  return {
    async fetch(request) {
      const response = await asOneCaller(() => answer(service, request)).catch((error: unknown) =>
        errorResponse(error, service),
      );
      return toResponse(response, request.method === 'HEAD');
    },
  };
}

async function answer(service: Service, http: Request): Promise<ServiceResponse> {
  const { options, limits, base, publicOrigin } = service;
  const { origin, pathname, search } = new URL(http.url);
  if (!`${pathname}/`.startsWith(base)) throw notFound(`The service is at ${base}.`);
  const [path, query] = [pathname.slice(base.length), search.slice(1)];
  checkUrlLength({ path, query }, limits);

  const context = await options.context?.(http);
  const method = http.method === 'HEAD' ? 'GET' : http.method.toUpperCase();
  const headers: Record<string, string> = {};
  http.headers.forEach((value, name) => (headers[name] = value));
  const text = method === 'GET' ? '' : await readText(http, limits.bodyBytes);
  const request: ServiceRequest = {
    service,
    root: (publicOrigin ?? origin) + base,
    method,
    path,
    query,
    headers,
    body: isBatch(path) ? text : parseJson(text, headers['content-type']),
    context,
    rowFilters: new RowFilters(context),
    executor: options.database,
  };
  return isBatch(path) ? handleBatch(request) : dispatch(request);
}

function toResponse({ status, headers, body }: ServiceResponse, isHead: boolean): Response {
  const text = typeof body === 'string' ? body : JSON.stringify(body);
  return new Response(isHead ? undefined : text, {
    status,
    headers: { 'odata-version': '4.0', 'x-content-type-options': 'nosniff', ...headers },
  });
}
