import { ODataError } from 'ngx-holdfast/odata';
import { badRequest } from './errors';

/** Refuses a request that demands what the service cannot give. It reads 4.0 and 4.01, and answers in 4.0. */
export function checkProtocolHeaders(headers: Readonly<Record<string, string>>): void {
  const { 'odata-version': version = '4.0', 'odata-maxversion': highest = '4.0' } = headers;
  // Some clients add their own name, as in "4.0;NetFx".
  if (![4, 4.01].includes(parseFloat(version))) {
    throw badRequest('UnsupportedVersion', `OData-Version is "${version}". Send 4.0 or 4.01.`);
  }
  if (!(parseFloat(highest) >= 4)) {
    throw badRequest(
      'UnsupportedVersion',
      `OData-MaxVersion is "${highest}", and this service answers in 4.0.`,
    );
  }
  if (headers['odata-isolation'] ?? headers['isolation']) {
    throw new ODataError(412, 'NoSnapshot', 'Snapshot isolation is not supported.');
  }
}
