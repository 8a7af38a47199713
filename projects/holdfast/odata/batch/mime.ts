import { BatchBody, malformed, quote } from './messages';

export interface MimePart {
  readonly headers: Readonly<Record<string, string>>;
  readonly content: string;
}

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

export function writePart({ headers, content }: MimePart): string {
  const lines = Object.entries(headers).map(([name, value]) => {
    if (!TOKEN.test(name) || /[\r\n\0]/.test(value))
      throw malformed(`the header ${quote(name)} cannot be written`);
    // Header names have no case, but some services only find the usual spelling.
    const usual = name
      .replace(/\b(id\b|[a-z])/g, (start) => start.toUpperCase())
      .replace(/^Etag$/, 'ETag');
    return `${usual}: ${value}\r\n`;
  });
  return `${lines.join('')}\r\n${content}`;
}

export function readPart(text: string): MimePart {
  const gap = /(?:^|\n)\r?\n/.exec(text);
  const head = gap ? text.slice(0, gap.index) : text;
  const headers = new Map<string, string>();
  for (const line of head.replace(/\r?\n[ \t]+/g, ' ').split('\n')) {
    if (!line.trim()) continue;
    const colon = line.indexOf(':');
    const name = line.slice(0, Math.max(colon, 0)).trim().toLowerCase();
    const value = line.slice(colon + 1).trim();
    if (!TOKEN.test(name) || /[\r\0]/.test(value))
      throw malformed(`${quote(line)} is not a header`);
    headers.set(name, headers.has(name) ? `${headers.get(name)}, ${value}` : value);
  }
  return {
    headers: Object.fromEntries(headers),
    content: gap ? text.slice(gap.index + gap[0].length) : '',
  };
}

/** The boundary is random, so that no text in the parts can hold it. */
export function joinParts(prefix: string, parts: readonly MimePart[]): BatchBody {
  const random = Array.from(crypto.getRandomValues(new Uint32Array(4)), (word) =>
    word.toString(36),
  );
  const boundary = `${prefix}_${random.join('')}`;
  return {
    contentType: `multipart/mixed; boundary=${boundary}`,
    body: `${parts.map((part) => `--${boundary}\r\n${writePart(part)}\r\n`).join('')}--${boundary}--\r\n`,
  };
}

/** Yields one part at a time, so that a reader can stop at its limit. Lines may end without a carriage return. */
export function* splitParts(contentType: string, body: string): Generator<MimePart> {
  const named = /;\s*boundary=(?:"([^"]+)"|([^;\s]+))/i.exec(contentType);
  if (!named) throw malformed('its content type names no boundary');
  const delimiter = `\n--${named[1] ?? named[2]}`;
  const text = `\n${body}`;
  const lineEnd = /--|[ \t]*\r?(?=\n)/y;
  let start = -1;
  for (let at = text.indexOf(delimiter); at >= 0; at = text.indexOf(delimiter, at + 1)) {
    lineEnd.lastIndex = at + delimiter.length;
    const end = lineEnd.exec(text);
    if (!end) continue;
    const next = lineEnd.lastIndex + 1;
    if (start >= 0) yield readPart(text.slice(start, text[at - 1] === '\r' ? at - 1 : at));
    if (end[0] === '--') return;
    start = next;
  }
  throw malformed('its closing boundary is missing');
}
