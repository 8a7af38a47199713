import { ErrorDetail, ODataError } from 'ngx-holdfast/odata';
import { Fields, isObject, rowsOf } from 'ngx-holdfast/tracking';

/** Longer plain text is a stack trace or a page, and no message. */
const LONGEST_PLAIN_MESSAGE = 300;

/** What is not JSON stays text. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

export function notOData(reason: string): ODataError {
  return new ODataError(502, 'NotOData', `The service's answer is not OData: ${reason}.`);
}

/** The service's own words, from an OData error, a problem document or short plain text. */
export function errorOf(status: number, body: unknown): ODataError {
  if (!status) return new ODataError(0, 'NoAnswer', 'The service did not answer.');
  const outer = fieldsOf(body);
  const error = fieldsOf(outer['error'] ?? outer['odata.error'] ?? outer);
  const { code, message, target } = detailOf(error);
  const plain = textOf(body)?.trim();
  const isMessage = plain && plain.length <= LONGEST_PLAIN_MESSAGE && !plain.startsWith('<');
  const other = textOf(error['detail']) ?? textOf(error['title']) ?? textOf(outer['error']);
  return new ODataError(
    status,
    code || String(status),
    message || other || (isMessage ? plain : `The service answered with status ${status}.`),
    {
      target,
      details: rowsOf(error['details'])
        .map((detail) => detailOf(fieldsOf(detail)))
        .filter((detail) => detail.message),
    },
  );
}

const fieldsOf = (value: unknown): Fields => (isObject(value) ? (value as Fields) : {});
const textOf = (value: unknown) => (typeof value === 'string' && value ? value : undefined);

function detailOf({ code, message, target }: Fields): ErrorDetail {
  return {
    code: textOf(code) ?? '',
    message: textOf(message) ?? textOf(fieldsOf(message)['value']) ?? '',
    target: textOf(target),
  };
}
