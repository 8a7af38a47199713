import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { form, FormField, FormRoot } from '@angular/forms/signals';
import { Recover } from 'ngx-holdfast/forms';
import { timer } from 'rxjs';

const RECORD = { name: 'Åsa Lindqvist', city: 'Visby', phrase: '' };

@Component({
  selector: 'app-profile-form',
  imports: [FormField, FormRoot, Recover],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form class="row g-3" [formRoot]="form" hfRecover="profile">
      <div class="col-sm-6">
        <label class="form-label" for="name">Name</label>
        <input id="name" class="form-control" [formField]="form.name" />
      </div>
      <div class="col-sm-6">
        <label class="form-label" for="city">City</label>
        <input id="city" class="form-control" [formField]="form.city" />
      </div>
      <div class="col-12">
        <label class="form-label" for="phrase">New password (never stored)</label>
        <div class="input-group">
          <input
            id="phrase"
            class="form-control"
            [type]="reveals() ? 'text' : 'password'"
            [formField]="form.phrase"
          />
          <button type="button" class="btn btn-outline-secondary" (click)="reveals.set(!reveals())">
            {{ reveals() ? 'Hide' : 'Show' }}
          </button>
        </div>
      </div>
      <p class="col-12 form-text mb-0">
        The record loads after half a second. Your changes stay on top of it.
      </p>
    </form>
  `,
})
export class ProfileForm {
  private readonly model = signal({ name: '', city: '', phrase: '' });
  protected readonly form = form(this.model);
  protected readonly reveals = signal(false);

  constructor() {
    timer(500)
      .pipe(takeUntilDestroyed())
      .subscribe(() => this.model.set({ ...RECORD }));
  }
}
