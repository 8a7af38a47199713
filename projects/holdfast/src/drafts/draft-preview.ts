import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  signal,
  untracked,
} from '@angular/core';
import { Draft } from 'ngx-holdfast/storage';
import { DraftsService } from './drafts.service';

/**
 * A line of what was typed in a draft, so that a person can tell it from another.
 *
 * ```html
 * <hf-draft-preview [draft]="draft" />
 * ```
 */
@Component({
  selector: 'hf-draft-preview',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { dir: 'auto' },
  styles: ':host { display: block; font-style: italic; overflow-wrap: anywhere; }',
  template: '{{ text() }}',
})
export class DraftPreview {
  readonly draft = input.required<Draft>();

  private readonly drafts = inject(DraftsService);
  /** Each listing makes new objects, and decoding a draft is dear. */
  private readonly version = computed(() => `${this.draft().id} ${+this.draft().savedAt}`);

  protected readonly text = signal('');

  constructor() {
    effect(() => {
      const version = this.version();
      const show = (text: string) => version === this.version() && this.text.set(text);
      // A draft that has gone meanwhile has no preview.
      untracked(() => this.drafts.preview(this.draft()).then(show, () => show('')));
    });
  }
}
