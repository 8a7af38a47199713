/**
 * Gives a key of flash data a type.
 *
 * ```ts
 * const SAVED: TempDataKey<{ id: number }> = { key: 'saved' };
 * ```
 */
export interface TempDataKey<T> {
  readonly key: string;
  /** Never set. It carries the type. */
  readonly type?: T;
}

type Key = string | TempDataKey<unknown>;

export interface TempValue {
  readonly value: unknown;
  readonly bytes: number;
  isRead: boolean;
  isKept: boolean;
}

/** The rules of flash data, which the browser and the server share. */
export class TempValues {
  readonly entries = new Map<string, TempValue>();

  constructor(private readonly maxBytes: number) {}

  static nameOf(key: Key): string {
    const name = typeof key === 'object' ? key?.key : key;
    if (typeof name === 'string' && name) return name.toLowerCase();
    throw new TypeError('[holdfast] A key of TempData is text that is not empty.');
  }

  find(key: Key): TempValue | undefined {
    return this.entries.get(TempValues.nameOf(key));
  }

  set(key: Key, value: unknown): void {
    const name = TempValues.nameOf(key);
    if (value === undefined) return void this.entries.delete(name);
    const text = jsonOf(name, value);
    const bytes = new TextEncoder().encode(`${JSON.stringify(name)}:${text},`).length;
    let total = bytes + 1;
    for (const [other, entry] of this.entries) if (other !== name) total += entry.bytes;
    if (total > this.maxBytes) {
      throw new RangeError(
        `[holdfast] With "${name}", TempData would hold ${total} bytes, and its limit is ${this.maxBytes}. Store an id in place of the data.`,
      );
    }
    this.entries.set(name, { value: JSON.parse(text), bytes, isRead: false, isKept: false });
  }

  /** Takes in the members of a JSON object. */
  merge(values: object): void {
    for (const [name, value] of Object.entries(values)) this.set(name, value);
  }

  keep(key?: Key): void {
    for (const entry of key === undefined ? this.entries.values() : [this.find(key)])
      if (entry) entry.isKept = true;
  }

  /** What the next page gets, as a JSON object. Empty if that is nothing. */
  remaining(): string {
    const left = [...this.entries].filter(([, { isRead, isKept }]) => isKept || !isRead);
    const members = left.map(([name, { value }]) => [name, value]);
    return left.length ? JSON.stringify(Object.fromEntries(members)) : '';
  }
}

/** Refuses what would come back as something else. */
function jsonOf(name: string, value: unknown): string {
  try {
    return JSON.stringify(value, function (this: Record<string, unknown>, field, written) {
      if (isJson(this[field])) return written;
      throw new TypeError(`${field ? `Its "${field}"` : 'It'} would not come back as it is.`);
    });
  } catch (cause) {
    throw new TypeError(
      `[holdfast] The TempData value "${name}" is not plain JSON. ${(cause as Error).message}`,
      { cause },
    );
  }
}

function isJson(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  if (typeof value !== 'object') return ['string', 'boolean', 'undefined'].includes(typeof value);
  if (!value || Array.isArray(value)) return true;
  return [Object.prototype, null].includes(Object.getPrototypeOf(value));
}
