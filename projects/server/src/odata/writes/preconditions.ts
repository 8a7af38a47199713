import { ODataError } from 'ngx-holdfast/odata';
import { ServiceRequest } from '../request';
import { etagOf } from '../schema';
import { Row } from '../values';

/** OData compares ETags weakly. */
function matches(header: string, etag: string): boolean {
  const opaque = (tag: string) => tag.trim().replace(/^W\//, '');
  return header.split(',').some((tag) => ['*', opaque(etag)].includes(opaque(tag)));
}

/** The row must be locked, so that it stays as it is until the write. */
export function checkPreconditions({ headers, body }: ServiceRequest, row: Row): void {
  const [wanted, unwanted] = [headers['if-match'], headers['if-none-match']];
  const etag = etagOf(row);
  if (unwanted && matches(unwanted, etag))
    throw new ODataError(
      412,
      'PreconditionFailed',
      'The entity exists, and If-None-Match forbids that.',
    );
  if (!wanted) {
    const message = 'Send If-Match with the ETag that was read, or * to overwrite any version.';
    throw new ODataError(428, 'PreconditionRequired', message);
  }
  const annotations = (headers['odata-version'] === '4.01' && body) || {};
  const { '@odata.etag': long, '@etag': inBody = long } = annotations as Record<string, unknown>;
  if (!matches(wanted, etag) || (typeof inBody === 'string' && !matches(inBody, etag)))
    throw new ODataError(412, 'PreconditionFailed', 'The entity has changed since it was read.');
}
