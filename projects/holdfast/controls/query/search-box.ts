import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  model,
  ViewEncapsulation,
} from '@angular/core';
import { Query } from 'ngx-holdfast/query';
import { isComposing } from '../keys';
import { Theme } from '../theme';
import { changed } from './query-edits';
import { injectQueryTexts } from './texts';
import { injectTypingPause } from './typing-pause';

/**
 * Edits a query's search, after a pause in typing or at Enter.
 *
 * ```html
 * <hf-search-box [(query)]="query" />
 * ```
 */
@Component({
  selector: 'hf-search-box',
  changeDetection: ChangeDetectionStrategy.OnPush,
  encapsulation: ViewEncapsulation.None,
  styleUrl: './query.css',
  host: { class: 'hf-themed' },
  template: `
    <input
      #box
      class="hf-box"
      type="search"
      dir="auto"
      [attr.aria-label]="label() ?? texts().search"
      [placeholder]="label() ?? texts().search"
      [value]="text()"
      (input)="text.set(box.value); apply.later()"
      (keydown.enter)="onEnter($event)"
    />
  `,
})
export class SearchBox<Result> {
  readonly query = model.required<Query<Result>>();
  readonly label = input<string>();

  private readonly search = computed(() => this.query().search ?? '');

  protected readonly texts = injectQueryTexts();
  protected readonly text = linkedSignal(this.search);
  protected readonly apply = injectTypingPause(() => {
    if (this.text() !== this.search())
      this.query.update((query) => changed(query, { search: this.text() }));
  });

  constructor() {
    inject(Theme);
  }

  protected onEnter(event: Event): void {
    if (isComposing(event as KeyboardEvent)) return;
    event.preventDefault();
    this.apply.now();
  }
}
