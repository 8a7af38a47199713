import { ODataError } from 'ngx-holdfast/odata';
import { shownError } from '../http/errors';
import { jsonResponse, Service, ServiceRequest, ServiceResponse } from './request';

export {
  ɵbadQuery as badQuery,
  ɵnotSupported as notSupported,
  ɵtooComplex as tooComplex,
} from 'ngx-holdfast/odata';
export { badRequest, notFound } from '../http/errors';

export function errorResponse(error: unknown, service: Service): ServiceResponse {
  const { status, code, message, target, details } = shownError(error, service.options.onError);
  const body = { code, message, ...(target && { target }), ...(details.length && { details }) };
  return jsonResponse(status, { error: body }, { 'content-language': 'en' });
}

export function notAllowed(
  { method, service }: ServiceRequest,
  allowed: string[],
): ServiceResponse {
  const allow = allowed.join(', ');
  const message = `${method} is not allowed here. Use ${allow}.`;
  const response = errorResponse(new ODataError(405, 'MethodNotAllowed', message), service);
  return { ...response, headers: { ...response.headers, allow } };
}
