import {
  BatchBody,
  BatchRequest,
  BatchResponse,
  headersFor,
  isJson,
  malformed,
  mediaTypeOf,
  quote,
  tooMany,
} from './messages';

type Members = Readonly<Record<string, unknown>>;

const isObject = (value: unknown): value is Members =>
  !!value && typeof value === 'object' && !Array.isArray(value);

/** The format holds any body but JSON and `text/*` as base64url. */
const isEncoded = (contentType?: string): boolean =>
  !isJson(contentType) && !mediaTypeOf(contentType).startsWith('text/');

export function writeJsonBatch(
  name: 'requests' | 'responses',
  messages: readonly (BatchRequest | BatchResponse)[],
): BatchBody {
  const list = messages.map((message) => {
    const { body, ...rest } = message;
    const headers = headersFor(message);
    const encode = typeof body === 'string' && isEncoded(headers['content-type']);
    return { ...rest, headers, body: encode ? toBase64Url(body) : body };
  });
  return { contentType: 'application/json', body: JSON.stringify({ [name]: list }) };
}

export function readJsonRequests(body: string, maxRequests: number): BatchRequest[] {
  const items = itemsOf(body, 'requests');
  if (items.length > maxRequests) throw tooMany(maxRequests);
  return items.map((item) => {
    const [id, method, url] = ['id', 'method', 'url'].map((name) => {
      const value = item[name];
      if (typeof value !== 'string' || (!value && name !== 'url'))
        throw malformed(`a request has no "${name}" text`);
      return value;
    });
    const dependsOn = item['dependsOn'] ?? [];
    if (!Array.isArray(dependsOn) || dependsOn.some((other) => typeof other !== 'string')) {
      throw malformed(`"dependsOn" of request ${quote(id)} is not a list of ids`);
    }
    if (item['if'] !== undefined)
      throw malformed(`request ${quote(id)} has "if", which is not supported`);
    return {
      id,
      method: method.toUpperCase(),
      url,
      ...contentOf(item),
      ...(dependsOn.length > 0 && { dependsOn }),
    };
  });
}

export function readJsonResponses(body: string): BatchResponse[] {
  return itemsOf(body, 'responses').map((item) => {
    const status = Number(item['status']);
    if (!Number.isInteger(status) || status < 100) throw malformed('an answer has no status');
    const id = item['id'] ?? null;
    return { ...(id !== null && { id: String(id) }), status, ...contentOf(item) };
  });
}

function itemsOf(body: string, name: string): Members[] {
  let batch: unknown;
  try {
    batch = JSON.parse(body);
  } catch {
    throw malformed('it is not JSON');
  }
  const items = isObject(batch) ? batch[name] : undefined;
  if (!Array.isArray(items) || !items.every(isObject))
    throw malformed(`"${name}" is not a list of objects`);
  return items;
}

function contentOf(item: Members): Pick<BatchRequest, 'headers' | 'body' | 'atomicityGroup'> {
  const given = item['headers'] ?? {};
  if (!isObject(given)) throw malformed('"headers" is not an object');
  const headers = Object.fromEntries(
    Object.entries(given).map(([name, value]) => {
      if (typeof value === 'object' || /[\r\n\0]/.test(name + String(value))) {
        throw malformed(`the header ${quote(name)} is not a line of text`);
      }
      return [name.toLowerCase(), String(value)];
    }),
  );
  const atomicityGroup = item['atomicityGroup'] ?? '';
  if (typeof atomicityGroup !== 'string') throw malformed('"atomicityGroup" is not text');
  const body = item['body'] ?? null;
  const decode = typeof body === 'string' && isEncoded(headers['content-type']);
  return {
    headers,
    ...(body !== null && { body: decode ? fromBase64Url(body) : body }),
    ...(atomicityGroup && { atomicityGroup }),
  };
}

function toBase64Url(text: string): string {
  const bytes = Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte));
  return btoa(bytes.join('')).replaceAll('+', '-').replaceAll('/', '_');
}

function fromBase64Url(text: string): string {
  try {
    const bytes = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
    return new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
  } catch {
    // Some services send such a body as it is.
    return text;
  }
}
