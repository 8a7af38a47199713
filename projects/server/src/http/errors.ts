import { ODataError } from 'ngx-holdfast/odata';

/** Only an `ODataError` is shown. The text of any other may hold SQL or data, so it is reported. */
export function shownError(
  error: unknown,
  report: (error: unknown) => void = console.error,
): ODataError {
  if (error instanceof ODataError) return error;
  report(error);
  return new ODataError(500, 'InternalError', 'The server could not do this.');
}

export function badRequest(code: string, message: string, target?: string): ODataError {
  return new ODataError(400, code, message, { target });
}

export function notFound(message: string): ODataError {
  return new ODataError(404, 'NotFound', message);
}
