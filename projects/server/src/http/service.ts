/** What the OData, draft and tie services have in common, and all that a host needs of them. */
export interface HttpService {
  fetch(request: Request): Promise<Response>;
}

/** The option `path` as a request's URL has it: escaped, and with a slash at each end. */
export function basePath(path: string): string {
  return new URL(`/${path}/`.replace(/\/+/g, '/'), 'http://localhost').pathname;
}
