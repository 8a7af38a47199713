import { computed, inject, Injectable, LOCALE_ID, signal, Signal } from '@angular/core';

/** The toolkit's locale and texts. Each entry point brings its own English, so only what is used is bundled. */
@Injectable({ providedIn: 'root' })
export class Localization {
  readonly locale = signal(inject(LOCALE_ID));
  readonly translations = signal<object>({});

  private readonly merged = new Map<object, Signal<object>>();

  textsOf<Texts extends object>(english: Texts): Signal<Texts> {
    const texts =
      this.merged.get(english) ?? computed(() => ({ ...english, ...this.translations() }));
    this.merged.set(english, texts);
    return texts as Signal<Texts>;
  }
}
