import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { ɵinjectLocale } from 'ngx-holdfast';
import { injectTexts } from '../texts';

/** A sign and a number for the eye, and a sentence for screen readers. Nothing at 0. */
@Component({
  selector: 'hf-issue-count',
  changeDetection: ChangeDetectionStrategy.OnPush,
  styles: `
    .badge {
      display: inline-flex;
      gap: 0.25em;
      margin-inline: 0.25em;
      border: 1px solid transparent;
    }
    svg {
      inline-size: 1em;
      fill: currentColor;
    }
  `,
  template: `
    @if (count()) {
      <span class="badge rounded-pill text-bg-danger position-relative">
        <svg viewBox="0 0 12 12" aria-hidden="true">
          <path fill-rule="evenodd" d="M6 0l6 11.5H0zM5.25 4v4h1.5V4zm0 5v1.5h1.5V9z" />
        </svg>
        <span aria-hidden="true">{{ number() }}</span>
        <span class="visually-hidden">{{ texts().invalidFields(number()) }}</span>
      </span>
    }
  `,
})
export class IssueCount {
  readonly count = input.required<number>();

  private readonly locale = ɵinjectLocale();

  protected readonly texts = injectTexts();
  protected readonly number = computed(() => this.count().toLocaleString(this.locale()));
}
