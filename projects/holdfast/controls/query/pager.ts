import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  model,
  ViewEncapsulation,
} from '@angular/core';
import { ɵinjectLocale } from 'ngx-holdfast';
import { Query } from 'ngx-holdfast/query';
import { Theme } from '../theme';
import { Picker } from './picker';
import { changed } from './query-edits';
import { injectQueryTexts } from './texts';

/**
 * Turns the pages of a query that has `take` and `count`, as `queryOf(MODEL).page(0, 25)` gives.
 *
 * ```html
 * <hf-pager [(query)]="query" [count]="orders.count()" />
 * ```
 */
@Component({
  selector: 'hf-pager',
  imports: [Picker],
  changeDetection: ChangeDetectionStrategy.OnPush,
  encapsulation: ViewEncapsulation.None,
  styleUrl: './query.css',
  host: { class: 'hf-themed' },
  template: `
    <div class="hf-pager" role="group" [attr.aria-label]="texts().pages">
      <span role="status">{{ range() }}</span>
      <hf-picker
        [label]="texts().pageSize"
        [choices]="sizes()"
        [value]="'' + size()"
        (picked)="resize(+$event)"
      />
      <div>
        @for (step of steps(); track step.icon) {
          <button
            type="button"
            class="hf-icon"
            [attr.aria-label]="step.label"
            [attr.aria-disabled]="step.skip === skip()"
            (click)="go(step.skip)"
          >
            <svg viewBox="0 0 16 16" aria-hidden="true"><path [attr.d]="step.icon" /></svg>
          </button>
        }
      </div>
    </div>
  `,
})
export class Pager<Result> {
  readonly query = model.required<Query<Result>>();
  /** How many rows there are in all. `undefined` until that is known. */
  readonly count = input.required<number | undefined>();
  readonly pageSizes = input<readonly number[]>([10, 25, 50, 100]);

  private readonly locale = ɵinjectLocale();
  private readonly lastSkip = computed(() => {
    const count = this.count();
    return count === undefined
      ? this.skip()
      : Math.max(Math.ceil(count / this.size()) - 1, 0) * this.size();
  });

  protected readonly texts = injectQueryTexts();
  protected readonly skip = computed(() => this.query().skip ?? 0);
  protected readonly size = computed(
    () => this.query().take || this.count() || this.pageSizes()[0],
  );

  protected readonly sizes = computed(() =>
    [...new Set([...this.pageSizes(), this.size()])]
      .sort((a, b) => a - b)
      .map((size) => ({ value: String(size), label: size.toLocaleString(this.locale()) })),
  );

  protected readonly range = computed(() => {
    const count = this.count();
    if (count === undefined) return '';
    const [first, last, total] = [this.skip() + 1, this.skip() + this.size(), count].map((number) =>
      Math.min(number, count).toLocaleString(this.locale()),
    );
    return this.texts().pageRange(first === last ? first : `${first}–${last}`, total);
  });

  protected readonly steps = computed(() => {
    const [texts, skip, size, last] = [this.texts(), this.skip(), this.size(), this.lastSkip()];
    return [
      { label: texts.firstPage, skip: 0, icon: 'M4.5 4v8M11.5 4l-4 4 4 4' },
      { label: texts.previousPage, skip: Math.max(skip - size, 0), icon: 'm10 4-4 4 4 4' },
      { label: texts.nextPage, skip: skip < last ? skip + size : skip, icon: 'm6 4 4 4-4 4' },
      { label: texts.lastPage, skip: Math.max(last, skip), icon: 'M11.5 4v8M4.5 4l4 4-4 4' },
    ];
  });

  constructor() {
    inject(Theme);
    let known: number | undefined;
    // Rows may have gone, and the page with them. Only a new count says so: the old one is another query's.
    effect(() => {
      const count = this.count();
      if (count !== known && count !== undefined && this.skip() >= count) this.go(this.lastSkip());
      known = count;
    });
  }

  protected go(skip: number, take = this.size()): void {
    if (skip === this.skip() && take === this.size()) return;
    this.query.update((query) => changed(query, { skip: skip || undefined, take }));
  }

  /** The first row that was shown stays on the page. */
  protected resize(size: number): void {
    this.go(Math.floor(this.skip() / size) * size, size);
  }
}
