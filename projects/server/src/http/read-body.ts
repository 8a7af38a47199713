import { ODataError } from 'ngx-holdfast/odata';
import { badRequest } from './errors';

/** The text of a request. Reading stops as soon as it is past the limit. */
export async function readText(request: Request, maxBytes: number): Promise<string> {
  const tooLarge = () =>
    new ODataError(413, 'BodyTooLarge', `The body is larger than ${maxBytes} bytes.`);
  if (Number(request.headers.get('content-length')) > maxBytes) throw tooLarge();
  const bytes = await readBytes(request, maxBytes).catch(() => {
    throw badRequest('InvalidBody', 'The body did not arrive whole.');
  });
  if (bytes.length > maxBytes) throw tooLarge();
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw badRequest('InvalidBody', 'The body is not UTF-8.');
  }
}

async function readBytes(request: Request, maxBytes: number): Promise<Uint8Array> {
  const { headers } = request;
  // HTTP holds such a body to its stated length, and adapters read it far faster without a stream.
  if (headers.has('content-length') && !headers.has('content-encoding')) {
    return new Uint8Array(await request.arrayBuffer());
  }
  const reader = request.body?.getReader();
  const chunks: Uint8Array[] = [];
  for (let size = 0; reader && size <= maxBytes;) {
    const { done, value } = await reader.read();
    if (done) break;
    size += value.length;
    chunks.push(value);
  }
  return Buffer.concat(chunks);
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
