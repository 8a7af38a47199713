import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { injectTask } from 'ngx-holdfast';
import { Autofocus, RestoreFocus } from 'ngx-holdfast/behaviors';
import { PARCEL } from './parcel';

@Component({
  selector: 'app-rename-form',
  imports: [Autofocus, FormsModule, RestoreFocus],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h3 class="h6 mt-4">Focus on appearing, and back to the opener</h3>
    <button
      type="button"
      class="btn btn-outline-secondary"
      [attr.aria-expanded]="renaming()"
      (click)="renaming.set(!renaming())"
    >
      Rename the parcel
    </button>
    <span class="mx-2 text-break">{{ parcel.name }}</span>
    @if (renaming()) {
      <form class="mt-2" hfRestoreFocus (ngSubmit)="renaming.set(false)">
        <label class="form-label" for="parcel-name">Parcel name</label>
        <div class="d-flex gap-2">
          <input
            id="parcel-name"
            name="name"
            class="form-control"
            hfAutofocus
            [(ngModel)]="parcel.name"
            (keydown.escape)="renaming.set(false)"
          />
          <button class="btn btn-primary text-nowrap">Use this name</button>
        </div>
      </form>
    }
  `,
})
export class RenameForm {
  protected readonly parcel = injectTask(PARCEL);
  protected readonly renaming = signal(false);
}
