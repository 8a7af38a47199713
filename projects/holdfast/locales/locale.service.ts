import {
  computed,
  inject,
  Injectable,
  InjectionToken,
  provideAppInitializer,
  Signal,
} from '@angular/core';
import { StateRecoveryFeature, ɵLocalization } from 'ngx-holdfast';
import { Texts } from './texts';

type Loader = () => Promise<{ readonly default: Texts }>;

export interface LocaleOptions {
  /** The locale at the start. A function runs in an injection context. Default: `LOCALE_ID`. */
  readonly locale?: string | (() => string | null | undefined);
  /** More languages, by language or by locale: `{ sv: () => import('./sv') }`. */
  readonly packs?: Readonly<Record<string, Loader>>;
  /** Single texts in place of a pack's, by language or by locale: `{ en: { save: 'Apply' } }`. */
  readonly texts?: Readonly<Record<string, Texts>>;
}

const PACKS: Readonly<Record<string, Loader>> = {
  ar: () => import('./packs/ar'),
  de: () => import('./packs/de'),
  es: () => import('./packs/es'),
  fr: () => import('./packs/fr'),
  it: () => import('./packs/it'),
  ja: () => import('./packs/ja'),
  pt: () => import('./packs/pt'),
  zh: () => import('./packs/zh'),
};

const RIGHT_TO_LEFT = ['Adlm', 'Arab', 'Hebr', 'Nkoo', 'Rohg', 'Syrc', 'Thaa'];

const LOCALE_OPTIONS = new InjectionToken<LocaleOptions>('Holdfast locales', {
  factory: () => ({}),
});

/** The locale of the toolkit's texts, numbers and dates. */
@Injectable({ providedIn: 'root' })
export class LocaleService {
  private readonly localization = inject(ɵLocalization);
  private readonly options = inject(LOCALE_OPTIONS);
  private latest?: object;

  readonly locale: Signal<string> = this.localization.locale.asReadonly();

  /** For the `dir` attribute of the page, which is the application's to set. */
  readonly direction: Signal<'ltr' | 'rtl'> = computed(() =>
    RIGHT_TO_LEFT.includes(new Intl.Locale(this.locale()).maximize().script ?? '') ? 'rtl' : 'ltr',
  );

  /**
   * Loads a language and switches to it. One with no pack gets English texts, and its own numbers
   * and dates. If loading fails, this rejects and nothing changes.
   */
  async use(locale: string): Promise<void> {
    const { language, baseName } = parse(locale);
    const { packs, texts } = this.options;
    const names = [...new Set([language, baseName])];
    const request = (this.latest = {});
    const loaders = [PACKS[language], ...names.map((name) => packs?.[name])];
    const loaded = await Promise.all(loaders.map(async (load) => (await load?.())?.default));
    if (request !== this.latest) return;
    this.localization.translations.set(
      Object.assign({}, ...loaded, ...names.map((name) => texts?.[name])) as object,
    );
    this.localization.locale.set(parse(locale).toString());
  }
}

function parse(locale: string): Intl.Locale {
  try {
    return new Intl.Locale(locale.replace('_', '-'));
  } catch (cause) {
    throw new RangeError(
      `[holdfast] "${locale}" is not a locale. Use a tag such as "de" or "pt-BR".`,
      { cause },
    );
  }
}

/**
 * Starts the application in a language, whose texts are loaded on demand.
 *
 * ```ts
 * provideStateRecovery({ appId: 'shop' }, withLocales({ locale: () => navigator.language }))
 * ```
 */
export function withLocales(options: LocaleOptions = {}): StateRecoveryFeature {
  const start = () => {
    const service = inject(LocaleService);
    const wanted = typeof options.locale === 'function' ? options.locale() : options.locale;
    // People must get to their drafts, even in the wrong language.
    return service.use(wanted ?? service.locale()).catch((error: unknown) => console.warn(error));
  };
  return {
    ɵname: 'withLocales',
    ɵproviders: [{ provide: LOCALE_OPTIONS, useValue: options }, provideAppInitializer(start)],
  };
}
