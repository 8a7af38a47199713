import { fromBase64, toBase64 } from './base64';

/** Any class, whatever its constructor takes. */
export interface Class<T = unknown> {
  readonly prototype: T;
}

/**
 * Stores instances of one type as a single value. Use it for types with private or native state.
 *
 * ```ts
 * const money: Codec<Decimal, string> = {
 *   type: Decimal,
 *   encode: (value) => value.toString(),
 *   decode: (text) => new Decimal(text),
 * };
 * ```
 */
export interface Codec<T = unknown, Stored = unknown> {
  readonly type: Class<T>;
  /** May return anything that a task can hold. */
  encode(value: T): Stored;
  decode(stored: Stored): T;
}

type ViewClass = Class<ArrayBufferView> & (new (buffer: ArrayBuffer) => ArrayBufferView);

const VIEW_NAMES =
  'Int8 Uint8 Uint8Clamped Int16 Uint16 Int32 Uint32 Float16 Float32 Float64 BigInt64 BigUint64';

function viewCodec(type: ViewClass): Codec<ArrayBufferView, string> {
  return {
    type,
    encode: (view) => toBase64(new Uint8Array(view.buffer, view.byteOffset, view.byteLength)),
    decode: (text) => new type(fromBase64(text).buffer),
  };
}

export function builtInCodecs(): Record<string, Codec> {
  const codecs: Record<string, Codec> = {
    Date: {
      type: Date,
      encode: (date: Date) => date.getTime(),
      decode: (time: number) => new Date(time),
    },
    RegExp: {
      type: RegExp,
      encode: (pattern: RegExp) => [pattern.source, pattern.flags],
      decode: ([source, flags]: [string, string]) => new RegExp(source, flags),
    },
    URL: { type: URL, encode: (url: URL) => url.href, decode: (href: string) => new URL(href) },
    ArrayBuffer: {
      type: ArrayBuffer,
      encode: (buffer: ArrayBuffer) => toBase64(new Uint8Array(buffer)),
      decode: (text: string) => fromBase64(text).buffer,
    },
    DataView: viewCodec(DataView),
  };
  const globals = globalThis as unknown as Record<string, ViewClass | undefined>;
  for (const name of VIEW_NAMES.split(' ').map((prefix) => prefix + 'Array')) {
    const type = globals[name];
    if (type) codecs[name] = viewCodec(type);
  }
  return codecs;
}
