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
import { QueryDraft } from './query-draft';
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
      (input)="onInput(box.value)"
      (keydown.enter)="onEnter($event)"
    />
  `,
})
export class SearchBox<Result> {
  readonly query = model.required<Query<Result>>();
  readonly label = input<string>();

  private readonly search = computed(() => this.query().search ?? '');
  private readonly draft: QueryDraft<Query<Result>> = new QueryDraft({
    query: this.query,
    topic: () => 'search',
    applied: this.search,
    resume: () => this.apply.later(),
  });

  protected readonly texts = injectQueryTexts();
  protected readonly text = linkedSignal(() => this.draft.text() ?? this.search());
  protected readonly apply = injectTypingPause(() => {
    const search = this.text();
    if (search !== this.search()) this.draft.emit((query) => changed(query, { search }));
    this.draft.discard();
  });

  constructor() {
    inject(Theme);
  }

  protected onInput(text: string): void {
    this.draft.keep(text, text);
    this.text.set(text);
    this.apply.later();
  }

  protected onEnter(event: Event): void {
    if (isComposing(event as KeyboardEvent)) return;
    event.preventDefault();
    this.apply.now();
  }
}
