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
      void untracked(() => this.load(version));
    });
  }

  private async load(version: string): Promise<void> {
    let text = '';
    try {
      text = await this.drafts.preview(this.draft());
    } catch {
      // The draft has gone meanwhile. Whatever the cause, the prompt around this must go on working.
    }
    if (version === this.version()) this.text.set(text);
  }
}
