import { ChangeDetectionStrategy, Component } from '@angular/core';
import { ɵErrorBanner } from 'ngx-holdfast';

/** The error banner as a Bootstrap alert: `withErrorBanner(BootstrapErrorBanner)`. */
@Component({
  selector: 'hf-bootstrap-error-banner',
  changeDetection: ChangeDetectionStrategy.OnPush,
  styleUrl: './floating.css',
  template: `
    <div class="alert alert-danger shadow hf-floating mx-auto" role="alert">
      <p>
        <strong>{{ texts().errorTitle }}</strong>
        {{ message() }}
      </p>
      <div class="d-flex flex-wrap justify-content-end gap-2">
        <button
          type="button"
          class="btn"
          [class]="isSaved() ? 'btn-primary' : 'btn-secondary'"
          (click)="banner.reload()"
        >
          {{ texts().reload }}
        </button>
        <button type="button" class="btn btn-secondary" (click)="banner.dismiss()">
          {{ texts().dismiss }}
        </button>
      </div>
    </div>
  `,
})
export class BootstrapErrorBanner extends ɵErrorBanner {}
