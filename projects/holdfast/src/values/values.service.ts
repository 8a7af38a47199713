import { inject, Injectable, untracked } from '@angular/core';
import { Framing, plainFraming, reasonOf, UnreadableError } from 'ngx-holdfast/storage';
import { decodeValue, encodeValue, TypeRegistry } from 'ngx-holdfast/tracking';
import { Engine, FRAMING } from '../engine/engine';
import { Page } from '../engine/page';
import { VALUE_PREFIX } from './value-keys';

/**
 * Describes a preference.
 *
 * ```ts
 * const THEME: ValueDefinition<'light' | 'dark'> = { key: 'theme', default: 'light' };
 * ```
 */
export interface ValueDefinition<T> {
  readonly key: string;
  readonly default: T;
  /** `'local'` is shared by all tabs and lasts; `'session'` goes with the tab. Default: `'local'`. */
  readonly store?: 'local' | 'session';
  /** Gives each user their own value, which `purge()` deletes. */
  readonly perUser?: boolean;
  /** Encrypts the value, which also makes it per user. It needs `withEncryption()`. */
  readonly protected?: boolean;
}

interface Known {
  readonly stored: string;
  readonly framing: Framing;
  readonly value?: { readonly is: unknown };
}

/** Small values that are no unfinished work: a theme, a page size, the last folder. */
@Injectable({ providedIn: 'root' })
export class ValuesService {
  private readonly engine = inject(Engine);
  private readonly page = inject(Page);
  private readonly isEncrypting = !!inject(FRAMING, { optional: true });
  private readonly types = new TypeRegistry(this.engine.options);
  private readonly cell = this.engine.workspace.environment.createCell();
  private readonly known = new Map<string, Known>();

  constructor() {
    this.page.on<StorageEvent>('storage', ({ key }) => {
      if (key?.startsWith(VALUE_PREFIX) ?? true) this.cell.changed();
    });
  }

  /** The value, or its default. Reactive, also to other tabs. */
  get<T>(definition: ValueDefinition<T>): T {
    this.cell.read();
    const { key, framing, storage } = this.locate(definition);
    let stored: string | null | undefined;
    try {
      stored = framing.ready ? storage()?.getItem(key) : undefined;
    } catch {
      // A blocked storage has no values. `set` says why.
    }
    if (!stored) return definition.default;
    let known = this.known.get(key);
    if (known?.stored !== stored || known.framing !== framing) {
      known = { stored, framing, value: this.decode(definition, stored, key, framing) };
      this.known.set(key, known);
    }
    return known.value ? (known.value.is as T) : definition.default;
  }

  /** Takes effect at once, unless the key is still loading. Rejects when the storage refuses. */
  async set<T>(definition: ValueDefinition<T>, value: NoInfer<T>): Promise<void> {
    const { key, framing, storage } = untracked(() => this.locate(definition));
    const refuse = (reason: string, cause?: unknown) =>
      new Error(`[holdfast] The value "${definition.key}" is not stored. ${reason}`, { cause });
    const encoded = encodeValue(value, {
      types: this.types,
      omit: ({ kind, key: field }) => {
        if (kind === 'unstorable') throw refuse(`"${String(field ?? 'It')}" needs a codec.`);
      },
    });
    try {
      if (!framing.ready) await framing.load();
      storage()?.setItem(key, framing.frame(JSON.stringify(encoded), key));
    } catch (cause) {
      throw refuse(reasonOf(cause), cause);
    }
    this.cell.changed();
  }

  delete(definition: ValueDefinition<unknown>): void {
    const { key, storage } = untracked(() => this.locate(definition));
    storage()?.removeItem(key);
    this.cell.changed();
  }

  private locate({ key, store, perUser, protected: encrypted }: ValueDefinition<unknown>) {
    if (encrypted && !this.isEncrypting) {
      throw new Error(
        `[holdfast] The value "${key}" is protected. Add withEncryption() to provideStateRecovery().`,
      );
    }
    const { workspace } = this.engine;
    const { shelf } = (perUser || encrypted ? workspace.track() : workspace).catalog;
    const owner =
      perUser || encrypted ? shelf.scope : `${encodeURIComponent(this.page.appId)}/all/`;
    return {
      key: VALUE_PREFIX + owner + key,
      framing: encrypted ? shelf.framing : plainFraming,
      storage: () => this.page.storage(store === 'session' ? 'sessionStorage' : 'localStorage'),
    };
  }

  private decode(
    { key }: ValueDefinition<unknown>,
    stored: string,
    place: string,
    framing: Framing,
  ) {
    try {
      return {
        is: decodeValue(JSON.parse(framing.unframe(stored, place).text), { types: this.types }),
      };
    } catch (cause) {
      this.engine.report({
        code: cause instanceof UnreadableError ? cause.fault : 'damaged',
        message: `[holdfast] The value "${key}" cannot be read, so its default is used. ${reasonOf(cause)}`,
        cause,
      });
      return undefined;
    }
  }
}
