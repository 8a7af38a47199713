import { Container, Fields, MAX_ARRAY_LENGTH, putField } from './contents';
import { ObjectIds } from './object-ids';
import { TypeInfo, TypeRegistry } from './type-registry';

/**
 * Values as JSON: the ids of the objects that they introduce, as pairs of first id and count; the
 * values; and the parts that were too deep to nest. See docs/stored-format.md.
 */
export type Encoded = [ids: number[], values: unknown[], ...parts: unknown[]];

export interface Omission {
  readonly kind: 'unstorable' | 'unregistered';
  readonly holder: object | undefined;
  readonly key: unknown;
  readonly value: unknown;
  readonly cause?: unknown;
}

export interface EncoderContext {
  readonly types: TypeRegistry;
  /** Objects that the reader already has. New ones are added. */
  readonly ids: ObjectIds;
  /** Ids to keep for the objects that are new to `ids`. */
  readonly previousIds?: ObjectIds;
  unwrap?(value: object): object;
  contentsOf?(container: Container): Container;
  excludedKeys?(container: object): ReadonlySet<unknown> | undefined;
  fileId?(file: Blob): string;
  omit?(omission: Omission): void;
}

/** Nesting stops here, so that neither this code nor `JSON.stringify` overflows the stack. */
export const MAX_DEPTH = 64;

/** What {@link Encoder.value} gives for a value that cannot be stored. */
export const OMITTED = ['$undefined'];

export class Encoder {
  private readonly runs: number[] = [];
  private readonly deferred: [Container, TypeInfo][] = [];

  constructor(private readonly context: EncoderContext) {}

  value(value: unknown, holder?: object, key?: unknown, depth = 0): unknown {
    switch (typeof value) {
      case 'string':
      case 'boolean':
        return value;
      case 'number':
        if (Object.is(value, -0)) return ['$number', '-0'];
        return Number.isFinite(value) ? value : ['$number', String(value)];
      case 'undefined':
        return ['$undefined'];
      case 'bigint':
        return ['$bigint', String(value)];
      case 'object':
        return value && this.object(this.context.unwrap?.(value) ?? value, holder, key, depth);
      default:
        return this.omit(value, holder, key);
    }
  }

  /** The items of an array, holes included. */
  items(array: unknown[], holder: object, depth: number, offset = 0): unknown[] {
    const items: unknown[] = [];
    for (let i = 0; i < array.length; i++) {
      const item = array[i];
      const isHole = item === undefined && !(i in array);
      items.push(isHole ? ['$hole'] : this.value(item, holder, offset + i, depth));
    }
    return items;
  }

  all(values: unknown[]): Encoded {
    return this.finish(values.map((value) => this.value(value)));
  }

  finish(values: unknown[]): Encoded {
    const encoded: Encoded = [this.runs, values];
    for (const [container, type] of this.deferred) encoded.push(this.contents(container, type, 0));
    return encoded;
  }

  private object(object: object, holder: object | undefined, key: unknown, depth: number): unknown {
    const { types, ids } = this.context;
    const id = ids.idOf(object);
    if (id !== undefined) return ['$ref', id];
    const type = types.of(object);
    if (type.kind === 'file' && this.context.fileId) {
      return ['$file', this.context.fileId(object as Blob)];
    }
    if (type.kind === 'value') {
      try {
        const encoded = ['$value', type.name, this.nested(type.codec.encode(object))];
        this.introduce(object);
        return encoded;
      } catch (cause) {
        return this.omit(object, holder, key, cause);
      }
    }
    if (!types.isContainer(object) || (Array.isArray(object) && object.length > MAX_ARRAY_LENGTH)) {
      return this.omit(object, holder, key);
    }
    if (type.kind === 'object' && type.unregistered) {
      this.context.omit?.({ kind: 'unregistered', holder, key, value: object });
    }
    this.introduce(object);
    if (depth < MAX_DEPTH) return this.contents(object, type, depth + 1);
    return ['$part', this.deferred.push([object, type]) - 1];
  }

  /** A codec's data stands alone, since it is made anew at each encoding. */
  private nested(data: unknown): unknown {
    if (typeof data === 'string' || (Number.isFinite(data) && !Object.is(data, -0))) return data;
    const { types, unwrap, fileId, omit } = this.context;
    return encodeValue(data, { types, unwrap, fileId, omit });
  }

  private contents(container: Container, type: TypeInfo, depth: number): unknown {
    const source = this.context.contentsOf?.(container) ?? container;
    if (Array.isArray(source)) {
      const items = this.items(source, container, depth);
      const looksTagged = typeof items[0] === 'string' && items[0].startsWith('$');
      return looksTagged ? ['$array', ...items] : items;
    }
    const excluded = this.context.excludedKeys?.(container);
    if (source instanceof Map || source instanceof Set) {
      const encoded: unknown[] = [source instanceof Map ? '$map' : '$set'];
      for (const [key, value] of source.entries()) {
        if (excluded?.has(key)) continue;
        const encodedKey = this.value(key, container, key, depth);
        if (encodedKey === OMITTED) continue;
        encoded.push(encodedKey);
        if (source instanceof Map) encoded.push(this.value(value, container, key, depth));
      }
      return encoded;
    }
    const fields: Fields = {};
    for (const key of Object.keys(source)) {
      if (excluded?.has(key)) continue;
      const value = this.value(source[key], container, key, depth);
      if (value === OMITTED) continue;
      if (key === '__proto__') putField(fields, key, value);
      else fields[key] = value;
    }
    return type.kind === 'object' && type.name !== undefined
      ? ['$class', type.name, fields]
      : fields;
  }

  private introduce(object: object): void {
    const { runs } = this;
    const id = this.context.ids.add(object, this.context.previousIds?.idOf(object));
    const last = runs.length - 1;
    if (last > 0 && runs[last - 1] + runs[last] === id) runs[last]++;
    else runs.push(id, 1);
  }

  private omit(value: unknown, holder: object | undefined, key: unknown, cause?: unknown): unknown {
    this.context.omit?.({ kind: 'unstorable', holder, key, value, cause });
    return OMITTED;
  }
}

/** Encodes a value that stands alone. Equal graphs give equal results. */
export function encodeValue(value: unknown, context: Omit<EncoderContext, 'ids'>): Encoded {
  return new Encoder({ ...context, ids: new ObjectIds() }).all([value]);
}
