import { computed, DOCUMENT, effect, inject, Injectable, signal } from '@angular/core';
import { ValueDefinition, ValuesService } from 'ngx-holdfast';

const THEME: ValueDefinition<'light' | 'dark' | null> = { key: 'theme', default: null };

/** The system's colour scheme, until the visitor chooses the other. */
@Injectable({ providedIn: 'root' })
export class Theme {
  private readonly values = inject(ValuesService);
  private readonly query = matchMedia('(prefers-color-scheme: dark)');
  private readonly systemIsDark = signal(this.query.matches);

  readonly isDark = computed(() => {
    const chosen = this.values.get(THEME);
    return chosen ? chosen === 'dark' : this.systemIsDark();
  });

  constructor() {
    const { documentElement } = inject(DOCUMENT);
    this.query.addEventListener('change', ({ matches }) => this.systemIsDark.set(matches));
    effect(() => (documentElement.dataset['bsTheme'] = this.isDark() ? 'dark' : 'light'));
  }

  toggle(): Promise<void> {
    return this.values.set(THEME, this.isDark() ? 'light' : 'dark');
  }
}
