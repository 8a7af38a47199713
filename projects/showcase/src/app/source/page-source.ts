import { ChangeDetectionStrategy, Component, input, linkedSignal } from '@angular/core';
import { SourceFile } from './source-file';

/** The files behind a page. None is fetched until the visitor asks. */
@Component({
  selector: 'app-page-source',
  imports: [SourceFile],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'd-block mt-4' },
  template: `
    <button
      type="button"
      class="btn btn-outline-secondary"
      [attr.aria-expanded]="!!shown()"
      (click)="shown.set(shown() ? null : files()[0])"
    >
      <span class="font-monospace px-1" aria-hidden="true">&lt;/&gt;</span>
      {{ shown() ? 'Hide' : 'Show' }} the code
    </button>
    @if (shown(); as path) {
      @if (files().length > 1) {
        <div class="d-flex flex-wrap gap-1 mt-3" role="group" aria-label="Files of this page">
          @for (file of files(); track file) {
            <button
              type="button"
              class="btn btn-sm"
              [class]="file === path ? 'btn-primary fw-semibold' : 'btn-link text-decoration-none'"
              [attr.aria-pressed]="file === path"
              (click)="shown.set(file)"
            >
              {{ file.split('/').at(-1) }}
            </button>
          }
        </div>
      }
      <app-source-file class="mt-2" [path]="path" />
    }
  `,
})
export class PageSource {
  readonly files = input.required<readonly string[]>();

  protected readonly shown = linkedSignal({
    source: this.files,
    computation: (): string | null => null,
  });
}
