import { ChangeDetectionStrategy, Component, DOCUMENT, effect, inject } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { ActivatedRoute, Router } from '@angular/router';
import { LocaleService } from 'ngx-holdfast/locales';
import { setDirection } from './direction';

const LOCALES = ['en-US', 'en-GB', 'de', 'fr', 'es', 'it', 'pt', 'ja', 'zh', 'ar'];

/** Follows `?lang=`. It sets the toolkit's texts, numbers and dates; the showcase's own labels stay English. */
@Component({
  selector: 'app-language-picker',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <label class="form-label small" for="language">Language of the toolkit</label>
    <select
      #select
      id="language"
      class="form-select form-select-sm"
      (change)="choose(select.value)"
    >
      @if (!locales.includes(service.locale())) {
        <option selected>{{ service.locale() }}</option>
      }
      @for (locale of locales; track locale) {
        <option [value]="locale" [lang]="locale" [selected]="locale === service.locale()">
          {{ nameOf(locale) }}
        </option>
      }
    </select>
  `,
})
export class LanguagePicker {
  private readonly router = inject(Router);

  protected readonly service = inject(LocaleService);
  protected readonly locales = LOCALES;

  constructor() {
    const document = inject(DOCUMENT);
    effect(() => setDirection(document, this.service.direction()));
    inject(ActivatedRoute)
      .queryParamMap.pipe(takeUntilDestroyed())
      .subscribe((parameters) => {
        const locale = parameters.get('lang');
        if (locale) this.service.use(locale).catch(console.warn);
      });
  }

  protected nameOf(locale: string): string | undefined {
    return new Intl.DisplayNames(locale, { type: 'language' }).of(locale);
  }

  protected choose(lang: string): void {
    void this.router.navigate([], {
      queryParams: { lang },
      queryParamsHandling: 'merge',
      replaceUrl: true,
    });
  }
}
