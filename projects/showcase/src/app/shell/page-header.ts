import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { SECTIONS } from './pages';

/** A page's name, and one line on what to try. */
@Component({
  selector: 'app-page-header',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h1>{{ page()?.name }}</h1>
    <p class="text-body-secondary mb-4">{{ page()?.hint }}</p>
  `,
})
export class PageHeader {
  readonly path = input.required<string>();

  protected readonly page = computed(() =>
    SECTIONS.flatMap(({ pages }) => pages).find(({ path }) => path === this.path()),
  );
}
