import { copyGraph } from '../copy';
import { ownerOf, standIns } from '../owner';
import { loadedOf } from './original-row';

/** Where the pending copy of a loaded value is kept. */
export interface Pending {
  read(): unknown;
  write(copy: object): void;
  /** Drops the copy if it equals the original again. */
  settle(): void;
}

export function isPlain(value: unknown): value is object {
  return Array.isArray(value) || Object.prototype.toString.call(value) === '[object Object]';
}

/** A value that can be stored: `list.filter()` holds facades, which would go on editing the old list. */
export function withoutFacades(value: unknown, state: object): unknown {
  const hasFacade =
    isPlain(value) && [value, ...Object.values(value)].some((part) => loadedOf.has(part as object));
  return hasFacade ? copyGraph(value, ownerOf(state).graph) : value;
}

/**
 * Lets a list or object of a loaded row be mutated like tracked state. The first write makes a copy
 * a pending change, and the same references then lead to that copy.
 */
export class CopyOnWrite {
  private readonly facades = new Map<object, object>();
  private readonly sources = new Map<unknown, object>();
  private copies = new Map<object, object>();
  private originals = new Map<unknown, object>();

  constructor(
    private readonly state: object,
    readonly loaded: object,
    private readonly pending: Pending,
  ) {}

  /** Whether the pending value is the copy that was made here. */
  get isCopied(): boolean {
    const copy = this.copies.get(this.loaded);
    return !!copy && this.pending.read() === copy;
  }

  facadeOf(loaded = this.loaded): object {
    let facade = this.facades.get(loaded);
    if (!facade) {
      this.facades.set(
        loaded,
        (facade = new Proxy(Array.isArray(loaded) ? [] : {}, this.handlerOf(loaded))),
      );
      this.sources.set(facade, loaded);
      standIns.set(facade, this.state);
      loadedOf.set(facade, () => loaded);
    }
    return facade;
  }

  private handlerOf(loaded: object): ProxyHandler<object> {
    const now = () => (this.isCopied && this.copies.get(loaded)) || loaded;
    const change = (edit: (copy: object) => boolean) => {
      if (!this.isCopied) this.copy();
      const done = edit(now());
      this.pending.settle();
      return done;
    };
    const read = (key: string | symbol): unknown => {
      const holder = now();
      if (!Object.hasOwn(holder, key)) return Reflect.get(loaded, key, this.facadeOf(loaded));
      const value: unknown = Reflect.get(holder, key);
      const source = holder === loaded ? value : this.originals.get(value);
      return isPlain(source) ? this.facadeOf(source) : value;
    };
    const inner = (value: unknown) => this.copies.get(this.sources.get(value) ?? {}) ?? value;
    return {
      get: (_target, key) => read(key),
      set: (_target, key, value) => change((copy) => Reflect.set(copy, key, inner(value))),
      deleteProperty: (_target, key) => change((copy) => Reflect.deleteProperty(copy, key)),
      has: (_target, key) => key in now(),
      ownKeys: () => Reflect.ownKeys(now()),
      getOwnPropertyDescriptor: (_target, key) => {
        const own = Reflect.getOwnPropertyDescriptor(now(), key);
        const configurable = !(Array.isArray(loaded) && key === 'length');
        return (
          own && { value: read(key), writable: true, enumerable: own.enumerable, configurable }
        );
      },
      getPrototypeOf: () => Reflect.getPrototypeOf(loaded),
    };
  }

  private copy(): void {
    const { graph } = ownerOf(this.state);
    const pairs: [object, object][] = [];
    this.pending.write(
      copyGraph(this.loaded, graph, undefined, (raw, copy) => pairs.push([raw, copy])),
    );
    this.copies = new Map(pairs.map(([raw, copy]) => [raw, graph.wrap(copy) as object]));
    this.originals = new Map([...this.copies].map(([raw, copy]) => [copy, raw]));
  }
}
