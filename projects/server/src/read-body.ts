import { ODataError } from 'ngx-holdfast/odata';
import { badRequest } from './errors';

/** The text of a request. Reading stops as soon as it is past the limit. */
export async function readText(request: Request, maxBytes: number): Promise<string> {
  const tooLarge = () =>
    new ODataError(413, 'BodyTooLarge', `The body is larger than ${maxBytes} bytes.`);
  if (Number(request.headers.get('content-length')) > maxBytes) throw tooLarge();
  const reader = request.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  while (reader) {
    const { done, value } = await reader.read().catch(() => {
      throw badRequest('InvalidBody', 'The body did not arrive whole.');
    });
    if (done) break;
    size += value.length;
    if (size > maxBytes) throw tooLarge();
    chunks.push(value);
  }
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(Buffer.concat(chunks));
  } catch {
    throw badRequest('InvalidBody', 'The body is not UTF-8.');
  }
}

/** Insisting on the media type also keeps out the forms of other sites, which cannot send it. */
export function parseJson(text: string, contentType = ''): unknown {
  if (!text) return undefined;
  if (!/^application\/json\s*(;|$)/i.test(contentType))
    throw new ODataError(415, 'UnsupportedMediaType', 'The body must be application/json.');
  try {
    return JSON.parse(text);
  } catch {
    throw badRequest('InvalidBody', 'The body is not valid JSON.');
  }
}
