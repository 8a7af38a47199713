import { Container, Fields, isObject } from './contents';
import { MAX_DEPTH } from './encoder';
import { ObjectIds } from './object-ids';
import { TypeRegistry } from './type-registry';

export interface DecoderContext {
  readonly types: TypeRegistry;
  /** Objects that references may name. New ones are added. */
  readonly ids: ObjectIds;
  file?(id: string): Blob | null;
}

export function expectStored(condition: unknown, what: string): asserts condition {
  if (!condition) throw new Error(`The stored data is malformed: expected ${what}.`);
}

export function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

/**
 * Turns parsed JSON back into values. It works in place, so plain rows cost one walk and no copy.
 * The input is untrusted: anything malformed throws.
 */
export function decodeValues(encoded: unknown, context: DecoderContext, depth = 0): unknown[] {
  expectStored(Array.isArray(encoded), 'a list of ids and values');
  const [runs, values] = encoded as unknown[];
  expectStored(Array.isArray(runs) && runs.every(isCount) && Array.isArray(values), 'ids');
  new Decoder(context, runs, encoded.slice(2)).decode(values, depth);
  return values;
}

export function decodeValue(
  encoded: unknown,
  context: Omit<DecoderContext, 'ids'>,
  depth = 0,
): unknown {
  return decodeValues(encoded, { ...context, ids: new ObjectIds() }, depth)[0];
}

function tagOf(json: unknown): string | undefined {
  const first: unknown = Array.isArray(json) ? json[0] : undefined;
  return typeof first === 'string' && first.startsWith('$') ? first : undefined;
}

class Decoder {
  private run = 0;
  private usedOfRun = 0;
  private readonly shells: Container[] = [];

  constructor(
    private readonly context: DecoderContext,
    private readonly runs: number[],
    private readonly parts: unknown[],
  ) {}

  decode(values: unknown[], depth: number): void {
    this.fillArray(values, depth);
    for (let i = 0; i < this.shells.length; i++) this.fill(this.shells[i], this.parts[i], depth);
  }

  private object(json: object, depth: number): unknown {
    // Twice the encoder's depth leaves room for a codec's data inside a deep graph.
    expectStored(depth <= 2 * MAX_DEPTH + 16, 'less nesting');
    const tag = tagOf(json);
    if (tag === undefined) {
      this.fill(this.introduce(json as Container), json, depth + 1);
      return json;
    }
    const [, first, second] = json as unknown[];
    switch (tag) {
      case '$undefined':
        return undefined;
      case '$number':
        return Number(text(first));
      case '$bigint':
        return BigInt(text(first));
      case '$ref': {
        const known = isCount(first) && this.context.ids.objectOf(first);
        expectStored(known, 'a reference to a known object');
        return known;
      }
      case '$file':
        return this.context.file?.(text(first)) ?? null;
      case '$value': {
        const data = isObject(second) ? decodeValue(second, this.context, depth + 1) : second;
        const value = this.context.types.codecNamed(text(first)).decode(data);
        expectStored(isObject(value), `an object from the codec "${text(first)}"`);
        return this.introduce(value);
      }
      case '$part': {
        expectStored(first === this.shells.length, 'parts in order');
        const shell = this.shell(this.parts[first]);
        this.shells.push(shell);
        return shell;
      }
      default: {
        const shell = this.shell(json);
        this.fill(shell, json, depth + 1);
        return shell;
      }
    }
  }

  /** The object comes before its contents, which may refer back to it. */
  private shell(json: unknown): Container {
    expectStored(isObject(json), 'an object');
    const tag = tagOf(json);
    if (tag === undefined) return this.introduce(json as Container);
    if (tag === '$map') return this.introduce(new Map());
    if (tag === '$set') return this.introduce(new Set());
    if (tag === '$array') return this.introduce((json as unknown[]).slice(1));
    const [, name, fields] = json as unknown[];
    expectStored(tag === '$class' && isObject(fields) && !Array.isArray(fields), 'a known tag');
    Object.setPrototypeOf(fields, this.context.types.prototypeNamed(text(name)));
    return this.introduce(fields as Fields);
  }

  private fill(shell: Container, json: unknown, depth: number): void {
    if (Array.isArray(shell)) {
      this.fillArray(shell, depth);
    } else if (shell instanceof Map || shell instanceof Set) {
      const items = (json as unknown[]).slice(1);
      this.fillArray(items, depth);
      if (shell instanceof Set) items.forEach((item) => shell.add(item));
      else for (let i = 0; i < items.length; i += 2) shell.set(items[i], items[i + 1]);
    } else {
      // In this form engines read the fields in place, with no list of keys for each row.
      for (const key in shell) {
        if (!Object.prototype.hasOwnProperty.call(shell, key)) continue;
        const value = shell[key];
        if (isObject(value)) shell[key] = this.object(value, depth);
      }
    }
  }

  private fillArray(items: unknown[], depth: number): void {
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      if (!isObject(item)) continue;
      if (tagOf(item) === '$hole') Reflect.deleteProperty(items, i);
      else items[i] = this.object(item, depth);
    }
  }

  private introduce<T extends object>(object: T): T {
    if (this.usedOfRun === this.runs[this.run + 1]) {
      this.run += 2;
      this.usedOfRun = 0;
    }
    expectStored(this.run + 1 < this.runs.length, 'an id for each object');
    this.context.ids.add(object, this.runs[this.run] + this.usedOfRun++);
    return object;
  }
}

function text(value: unknown): string {
  expectStored(typeof value === 'string', 'text');
  return value;
}
