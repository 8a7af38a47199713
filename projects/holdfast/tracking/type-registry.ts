import { builtInCodecs, Class, Codec } from './codec';
import { Container } from './contents';

/** How instances of one prototype are tracked and stored. */
export type TypeInfo =
  | { kind: 'array' | 'map' | 'set' | 'file' | 'unstorable' }
  | { kind: 'object'; name?: string; unregistered?: boolean }
  | { kind: 'value'; name: string; codec: Codec };

export interface TypeOptions {
  /** Classes whose instances come back with their methods, under names that never change. */
  readonly classes?: Readonly<Record<string, Class>>;
  /** Types that are stored through a {@link Codec}, under names that never change. */
  readonly codecs?: Readonly<Record<string, Codec>>;
}

const ARRAY: TypeInfo = { kind: 'array' };
const NO_PROTOTYPE = '$bare';

/** The only source of prototypes and constructors for stored data. */
export class TypeRegistry {
  private readonly byPrototype = new Map<unknown, TypeInfo>([
    [Object.prototype, { kind: 'object' }],
    [Map.prototype, { kind: 'map' }],
    [Set.prototype, { kind: 'set' }],
  ]);
  private readonly prototypes = new Map<string, object | null>();
  private readonly codecs = new Map<string, Codec>();

  /** Names that stored data used and the application has not registered. */
  readonly unknownNames = new Set<string>();

  constructor({ classes = {}, codecs = {} }: TypeOptions = {}) {
    this.addClass(NO_PROTOTYPE, null);
    for (const [name, type] of Object.entries(classes)) {
      this.addClass(name, type.prototype as object);
    }
    for (const [name, codec] of Object.entries({ ...builtInCodecs(), ...codecs })) {
      this.addCodec(name, codec);
    }
  }

  /** The class of a task's root needs no name: the factory supplies it again at each start. */
  addRoot(root: object): void {
    const info = this.of(root);
    const prototype = Object.getPrototypeOf(root) as object | null;
    if (info.kind === 'object' && info.unregistered) this.addClass('', prototype);
    else this.prototypes.set('', prototype);
  }

  of(value: object): TypeInfo {
    if (Array.isArray(value)) return ARRAY;
    const prototype: unknown = Object.getPrototypeOf(value);
    let info = this.byPrototype.get(prototype);
    if (!info) this.byPrototype.set(prototype, (info = this.classify(value)));
    return info;
  }

  isContainer(value: object): value is Container {
    const { kind } = this.of(value);
    return kind === 'object' || kind === 'array' || kind === 'map' || kind === 'set';
  }

  /** An unknown name gets an empty stand-in, so that it is written back under the same name. */
  prototypeNamed(name: string): object | null {
    if (!this.prototypes.has(name)) {
      this.unknownNames.add(name);
      this.addClass(name, {});
    }
    return this.prototypes.get(name) ?? null;
  }

  codecNamed(name: string): Codec {
    const known = this.codecs.get(name);
    if (known) return known;
    class Unknown {
      constructor(readonly stored: unknown) {}
    }
    this.unknownNames.add(name);
    return this.addCodec(name, {
      type: Unknown,
      encode: (value: Unknown) => value.stored,
      decode: (stored) => new Unknown(stored),
    });
  }

  private addClass(name: string, prototype: object | null): void {
    this.prototypes.set(name, prototype);
    if (!hasPrivateFields(prototype)) this.byPrototype.set(prototype, { kind: 'object', name });
  }

  private addCodec(name: string, codec: Codec): Codec {
    this.codecs.set(name, codec);
    this.byPrototype.set(codec.type.prototype, { kind: 'value', name, codec });
    return codec;
  }

  private classify(value: object): TypeInfo {
    for (const [name, codec] of this.codecs) {
      if (Object.prototype.isPrototypeOf.call(codec.type.prototype, value)) {
        return { kind: 'value', name, codec };
      }
    }
    if (value instanceof Blob) return { kind: 'file' };
    const ordinary = Object.prototype.toString.call(value) === '[object Object]';
    return ordinary && !hasPrivateFields(Object.getPrototypeOf(value) as object)
      ? { kind: 'object', unregistered: true }
      : { kind: 'unstorable' };
  }
}

/** Methods that use `#fields` throw when called on a proxy, and the fields cannot be read. */
function hasPrivateFields(prototype: object | null): boolean {
  if (!prototype || prototype === Object.prototype) return false;
  return (
    /\bthis\.#/.test(String(prototype.constructor)) ||
    hasPrivateFields(Object.getPrototypeOf(prototype) as object | null)
  );
}
