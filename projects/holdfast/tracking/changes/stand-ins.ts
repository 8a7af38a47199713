import { Fields } from '../contents';
import { ownerOf, standIns } from '../owner';
import { Cell } from '../runtime';
import { CopyOnWrite, isPlain } from './copy-on-write';

interface Source {
  readonly id: string;
  readonly cell: Cell;
  loaded: Fields;
}

export interface Overlay {
  changesOf(id: string): Fields | undefined;
  /** @param always Keeps the value although it equals the original. */
  write(id: string, loaded: Fields, key: string, value: unknown, always?: boolean): void;
}

/** Rows that read as a loaded row with its pending changes, and turn writes into changes. */
export class StandIns {
  private readonly sources = new WeakMap<object, Source>();
  private readonly byId = new Map<string, WeakRef<object>>();
  private readonly collected = new FinalizationRegistry<string>((id) => {
    if (!this.byId.get(id)?.deref()) this.byId.delete(id);
  });

  constructor(
    private readonly state: object,
    private readonly overlay: Overlay,
  ) {}

  sourceOf(row: object): Source | undefined {
    return this.sources.get(row);
  }

  /**
   * One for each row at a time, so that editors and validation agree on which row is which.
   *
   * @param isFresh Whether `loaded` is to show in the fields that the person has not changed.
   */
  of(id: string, loaded: Fields, isFresh = false): object {
    const standIn = this.byId.get(id)?.deref() ?? this.create(id, loaded);
    const source = this.sources.get(standIn) as Source;
    if (isFresh && source.loaded !== loaded) {
      source.loaded = loaded;
      source.cell.changed();
    }
    return standIn;
  }

  private create(id: string, loaded: Fields): object {
    const { overlay } = this;
    const source = { id, loaded, cell: ownerOf(this.state).graph.runtime.createCell() };
    const holderOf = (key: string | symbol) => {
      const changes = overlay.changesOf(id);
      source.cell.read();
      return changes && Object.hasOwn(changes, key) ? changes : source.loaded;
    };
    const write = (key: string | symbol, value?: unknown) => {
      overlay.write(id, source.loaded, String(key), value);
      return true;
    };
    const parts = new Map<string | symbol, CopyOnWrite>();
    const newPart = (key: string, value: object) => {
      const read = () => overlay.changesOf(id)?.[key];
      const part = new CopyOnWrite(this.state, value, {
        read,
        write: (copy) => overlay.write(id, source.loaded, key, copy, true),
        settle: () => write(key, read()),
      });
      parts.set(key, part);
      return part;
    };
    const handler: ProxyHandler<Fields> = {
      get(_target, key, receiver) {
        const holder = holderOf(key);
        const value: unknown = Reflect.get(
          holder,
          key,
          holder === source.loaded ? receiver : holder,
        );
        const part = parts.get(key);
        if (holder !== source.loaded) return part?.isCopied ? part.facadeOf() : value;
        if (!isPlain(value)) return value;
        return (part?.loaded === value ? part : newPart(String(key), value)).facadeOf();
      },
      set: (_target, key, value) => write(key, value),
      deleteProperty: (_target, key) => write(key),
      has: (_target, key) => key in holderOf(key),
      ownKeys: () => [...new Set([holderOf(''), overlay.changesOf(id) ?? {}].flatMap(Object.keys))],
      getOwnPropertyDescriptor: (_target, key) =>
        Object.hasOwn(holderOf(key), key)
          ? { value: standIn[key as string], writable: true, enumerable: true, configurable: true }
          : undefined,
      getPrototypeOf: () => Reflect.getPrototypeOf(source.loaded),
    };
    const standIn = new Proxy({}, handler);
    this.sources.set(standIn, source);
    this.byId.set(id, new WeakRef(standIn));
    this.collected.register(standIn, id);
    standIns.set(standIn, this.state);
    return standIn;
  }
}
