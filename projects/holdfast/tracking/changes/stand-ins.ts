import { Fields } from '../contents';
import { noteRead, noteWrite, unnoted } from '../field-access';
import { entryRows, rowMakers } from '../history/scope';
import { ownerOf, standIns } from '../owner';
import { Cell } from '../runtime';
import { CopyOnWrite, isPlain, withoutFacades } from './copy-on-write';
import { loadedOf } from './original-row';
import { PendingEntries } from './pending-entries';

interface Source {
  readonly id: string;
  readonly cell: Cell;
  /** What the application gave last. */
  given: Fields;
  /** That, with what has been saved since. */
  loaded: Fields;
}

/** Rows that read as a loaded row with its pending changes, and turn writes into changes. */
export class StandIns {
  private readonly sources = new WeakMap<object, Source>();
  private readonly byId = new Map<string, WeakRef<object>>();
  private readonly collected = new FinalizationRegistry<string>((id) => {
    if (!this.byId.get(id)?.deref()) this.byId.delete(id);
  });

  constructor(private readonly entries: PendingEntries) {
    rowMakers.set(entries.map, (id, copy) => this.of(id, copy));
  }

  idOf(row: object): string | undefined {
    return this.sources.get(row)?.id;
  }

  /** What shows in the unchanged fields of a row, if it is in use. */
  loadedAs(id: string): Fields | undefined {
    return this.sources.get(this.byId.get(id)?.deref() ?? {})?.loaded;
  }

  /** Keeps saved values on screen until the row has been loaded again. */
  showSaved(id: string, values: Fields): void {
    const source = this.sources.get(this.byId.get(id)?.deref() ?? {});
    if (!source) return;
    const { given, loaded } = source;
    // A row that was saved in place needs no copy, which would hide what is assigned to it later.
    const isInPlace = Object.keys(values).every((name) => Object.is(given[name], values[name]));
    source.loaded =
      isInPlace && loaded === given
        ? given
        : Object.assign(Object.create(Reflect.getPrototypeOf(loaded)) as Fields, loaded, values);
    source.cell.changed();
  }

  /**
   * One for each row at a time, so that editors and validation agree on which row is which.
   *
   * @param isFresh Whether `loaded` is to show in the fields that the person has not changed.
   */
  of(id: string, loaded: Fields, isFresh = false): object {
    const standIn = this.byId.get(id)?.deref() ?? this.create(id, loaded);
    const source = this.sources.get(standIn) as Source;
    if (isFresh && source.given !== loaded) {
      source.given = source.loaded = loaded;
      source.cell.changed();
    }
    return standIn;
  }

  private create(id: string, loaded: Fields): object {
    const { entries } = this;
    const state = entries.map;
    const source = { id, given: loaded, loaded, cell: ownerOf(state).graph.runtime.createCell() };
    const holderOf = (key: string | symbol) => {
      const changes = entries.changesOf(id);
      // Keys are compared across all rows, which neither a load nor another field's edit must repeat.
      if (entries.shape.key.includes(key as string) && changes?.[key as string] === undefined)
        return source.loaded;
      source.cell.read();
      return changes && Object.hasOwn(changes, key) ? changes : source.loaded;
    };
    const write = (key: string | symbol, value?: unknown) => {
      entries.write(id, source.loaded, String(key), value);
      return true;
    };
    const parts = new Map<string | symbol, CopyOnWrite>();
    const newPart = (key: string, value: object) => {
      const read = () => entries.changesOf(id)?.[key];
      const part = new CopyOnWrite(state, value, {
        read,
        write: (copy) => entries.write(id, source.loaded, key, copy, true),
        settle: () => write(key, read()),
      });
      parts.set(key, part);
      return part;
    };
    const readField = (key: string | symbol, receiver: unknown): unknown => {
      const holder = holderOf(key);
      const value: unknown = Reflect.get(holder, key, holder === source.loaded ? receiver : holder);
      const part = parts.get(key);
      if (holder !== source.loaded) return part?.isCopied ? part.facadeOf() : value;
      if (!isPlain(value)) return value;
      return (part?.loaded === value ? part : newPart(String(key), value)).facadeOf();
    };
    const { runtime } = ownerOf(state).graph;
    const handler: ProxyHandler<Fields> = {
      get(_target, key, receiver) {
        // A binding reads the row, and knows nothing of the entry behind it.
        if (typeof key === 'string') noteRead(standIn, key, runtime);
        return unnoted(() => readField(key, receiver));
      },
      set(_target, key, value) {
        if (typeof key === 'string') noteWrite(standIn, key, value);
        return write(key, withoutFacades(value, state));
      },
      deleteProperty: (_target, key) => write(key),
      has: (_target, key) => key in holderOf(key),
      ownKeys: () => [...new Set([holderOf(''), entries.changesOf(id) ?? {}].flatMap(Object.keys))],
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
    standIns.set(standIn, state);
    loadedOf.set(standIn, () => source.loaded);
    entryRows.set(standIn, { key: id, copy: () => entries.project(source.loaded) });
    return standIn;
  }
}
