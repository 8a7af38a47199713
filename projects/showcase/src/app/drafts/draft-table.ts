import { DatePipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { DraftCondition, DraftPreview, DraftsService } from 'ngx-holdfast';

const CONDITIONS: Record<DraftCondition, [label: string, tone: string]> = {
  current: ['Current', 'success'],
  waiting: ['Waiting', 'primary'],
  crashed: ['Crashed twice', 'danger'],
  'other-version': ['Other version', 'warning'],
  'other-tab': ['Of another tab', 'secondary'],
  slot: ['Saved copy', 'secondary'],
  'newer-release': ['Newer release', 'warning'],
  'migration-failed': ['Migration failed', 'danger'],
  damaged: ['Damaged', 'danger'],
  locked: ['Locked', 'danger'],
};

@Component({
  selector: 'app-draft-table',
  imports: [DatePipe, DraftPreview],
  changeDetection: ChangeDetectionStrategy.OnPush,
  styles: '.about { flex: 1 1 12rem; }',
  template: `
    <h2 #title id="stored" class="h5" tabindex="-1">Stored drafts</h2>
    <ul class="list-unstyled mb-0" aria-labelledby="stored">
      @for (draft of drafts.list(); track $index) {
        @let condition = conditions[draft.condition];
        <li class="d-flex flex-wrap align-items-center gap-2 border-top py-2">
          <div class="about text-break" [id]="'draft-' + $index">
            <strong>{{ draft.title }}</strong>
            <span class="badge ms-2 bg-{{ condition[1] }}-subtle text-{{ condition[1] }}-emphasis">
              {{ draft.expired ? 'Expired' : condition[0] }}
            </span>
            <hf-draft-preview class="small" [draft]="draft" />
            <div class="small text-body-secondary">
              {{ draft.savedAt | date: 'medium' }} · {{ draft.route ?? 'no route' }}
            </div>
          </div>
          <div
            class="btn-group btn-group-sm"
            role="group"
            [attr.aria-labelledby]="'draft-' + $index"
          >
            @if (draft.restorable && draft.condition !== 'current') {
              <button
                type="button"
                class="btn btn-primary"
                (click)="$event.detail < 2 && drafts.restore(draft); title.focus()"
              >
                Restore
              </button>
            }
            <button
              type="button"
              class="btn btn-outline-secondary"
              (click)="drafts.download(draft)"
            >
              Download
            </button>
            <button
              type="button"
              class="btn btn-outline-secondary"
              (click)="$event.detail < 2 && drafts.discard(draft); title.focus()"
            >
              Discard
            </button>
          </div>
        </li>
      } @empty {
        <li class="text-body-secondary">None yet. Type a note, or visit the checkout.</li>
      }
    </ul>
  `,
})
export class DraftTable {
  protected readonly drafts = inject(DraftsService);
  protected readonly conditions = CONDITIONS;
}
