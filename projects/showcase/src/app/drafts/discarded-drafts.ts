import { DatePipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { DraftPreview, DraftsService } from 'ngx-holdfast';

@Component({
  selector: 'app-discarded-drafts',
  imports: [DatePipe, DraftPreview],
  changeDetection: ChangeDetectionStrategy.OnPush,
  styles: '.about { flex: 1 1 12rem; }',
  template: `
    <h2 #title id="discarded" class="h5" tabindex="-1">Discarded drafts</h2>
    <ul class="list-unstyled mb-0" aria-labelledby="discarded">
      @for (draft of drafts.discarded(); track draft.id) {
        <li class="d-flex flex-wrap align-items-center gap-2 border-top py-2">
          <div class="about text-break" [id]="'discarded-' + $index">
            <strong>{{ draft.title }}</strong>
            <hf-draft-preview class="small" [draft]="draft" />
            <div class="small text-body-secondary">
              Discarded {{ draft.discardedAt | date: 'medium' }}
            </div>
          </div>
          <div
            class="btn-group btn-group-sm"
            role="group"
            [attr.aria-labelledby]="'discarded-' + $index"
          >
            <button
              type="button"
              class="btn btn-primary"
              (click)="$event.detail < 2 && drafts.restore(draft); title.focus()"
            >
              Restore
            </button>
            <button
              type="button"
              class="btn btn-outline-secondary"
              (click)="$event.detail < 2 && drafts.discard(draft); title.focus()"
            >
              Erase
            </button>
          </div>
        </li>
      } @empty {
        <li class="text-body-secondary">None. What you discard stays here for seven days.</li>
      }
    </ul>
  `,
})
export class DiscardedDrafts {
  protected readonly drafts = inject(DraftsService);
}
