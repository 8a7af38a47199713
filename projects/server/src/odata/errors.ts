import { ODataError } from 'ngx-holdfast/odata';
import { jsonResponse, Service, ServiceResponse } from './request';

export {
  ɵbadQuery as badQuery,
  ɵnotSupported as notSupported,
  ɵtooComplex as tooComplex,
} from 'ngx-holdfast/odata';

/** Only an `ODataError` is shown. The text of any other may hold SQL or data, so it is reported. */
export function errorResponse(error: unknown, service: Service): ServiceResponse {
  if (!(error instanceof ODataError)) {
    (service.options.onError ?? console.error)(error);
    const hidden = new ODataError(500, 'InternalError', 'The server could not do this.');
    return errorResponse(hidden, service);
  }
  const { status, code, message, target, details } = error;
  const body = { code, message, ...(target && { target }), ...(details.length && { details }) };
  return jsonResponse(status, { error: body }, { 'content-language': 'en' });
}

export function badRequest(code: string, message: string, target?: string): ODataError {
  return new ODataError(400, code, message, { target });
}

export function notFound(message: string): ODataError {
  return new ODataError(404, 'NotFound', message);
}
