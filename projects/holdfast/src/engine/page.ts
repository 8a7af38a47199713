import { isPlatformBrowser } from '@angular/common';
import { DestroyRef, DOCUMENT, inject, Injectable, NgZone, PLATFORM_ID } from '@angular/core';
import { OPTIONS } from '../setup/options';

export type StorageArea = 'localStorage' | 'sessionStorage';

/** The browser's window, for code that also runs on a server, where all of this does nothing. */
@Injectable({ providedIn: 'root' })
export class Page {
  readonly appId = inject(OPTIONS).appId ?? 'app';
  readonly window = isPlatformBrowser(inject(PLATFORM_ID)) ? inject(DOCUMENT).defaultView : null;

  private readonly zone = inject(NgZone);
  private readonly removers = new Set<() => void>();

  constructor() {
    inject(DestroyRef).onDestroy(() => this.removers.forEach((remove) => remove()));
  }

  /** Listens until the application is destroyed, or the returned function is called. */
  on<E extends Event>(type: string, listener: (event: E) => void): () => void {
    const { window } = this;
    const handler = listener as EventListener;
    // Capturing, the window also gets the events of the document that do not bubble.
    this.zone.runOutsideAngular(() => window?.addEventListener(type, handler, true));
    const remove = () => {
      window?.removeEventListener(type, handler, true);
      this.removers.delete(remove);
    };
    this.removers.add(remove);
    return remove;
  }

  /** It throws where the browser blocks it. */
  storage(area: StorageArea): Storage | undefined {
    return this.window?.[area];
  }

  /** A small note of this package's own. A blocked storage has none. */
  note(area: StorageArea, name: string): string | undefined {
    try {
      return this.storage(area)?.getItem(this.noteKey(name)) ?? undefined;
    } catch {
      return undefined;
    }
  }

  /** The notes whose names start with `prefix`, by the rest of their names. */
  notes(area: StorageArea, prefix: string): Map<string, string> {
    const start = this.noteKey(prefix);
    try {
      const keys = Object.keys(this.storage(area) ?? {}).filter((key) => key.startsWith(start));
      const names = keys.map((key) => key.slice(start.length));
      return new Map(names.map((name) => [name, this.note(area, prefix + name) ?? '']));
    } catch {
      return new Map();
    }
  }

  /** Writes a note, or removes it. False when the storage is blocked or full. */
  setNote(area: StorageArea, name: string, text: string | undefined): boolean {
    try {
      if (text === undefined) this.storage(area)?.removeItem(this.noteKey(name));
      else this.storage(area)?.setItem(this.noteKey(name), text);
      return !!this.window;
    } catch {
      return false;
    }
  }

  reload(): void {
    this.window?.location.reload();
  }

  private noteKey(name: string): string {
    return `holdfast-note/${this.appId}/${name}`;
  }
}
