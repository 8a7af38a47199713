import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { injectTask, TasksStateService } from 'ngx-holdfast';
import { Collapse, Fade } from 'ngx-holdfast/behaviors';
import { PARCEL } from './parcel';

@Component({
  selector: 'app-transitions',
  imports: [Collapse, Fade, FormsModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h3 class="h6">Collapse</h3>
    <button
      type="button"
      class="btn btn-outline-secondary"
      aria-controls="parcel-note-panel"
      [attr.aria-expanded]="parcel.noteOpen"
      (click)="parcel.noteOpen = !parcel.noteOpen"
    >
      Courier note
    </button>
    <div
      id="parcel-note-panel"
      class="border rounded p-3 mt-2"
      [hfCollapse]="!parcel.noteOpen"
      [hfAnimate]="tasks.ready()"
    >
      <label class="form-label" for="parcel-note">Note for the courier</label>
      <input id="parcel-note" class="form-control mb-2" [(ngModel)]="parcel.note" />
      <button
        type="button"
        class="btn btn-sm btn-outline-secondary"
        (click)="parcel.noteOpen = false"
      >
        Fold the note away
      </button>
    </div>

    <h3 class="h6 mt-4">Fade</h3>
    <button
      type="button"
      class="btn btn-outline-secondary"
      aria-controls="parcel-tip"
      [attr.aria-expanded]="!parcel.tipFaded"
      (click)="parcel.tipFaded = !parcel.tipFaded"
    >
      Parcel tip
    </button>
    <div
      id="parcel-tip"
      class="d-flex align-items-center justify-content-between gap-3 bg-body-tertiary rounded p-3 mt-2"
      [hfFade]="parcel.tipFaded"
      [hfAnimate]="tasks.ready()"
    >
      <span dir="auto">Reload the page: the note and this tip stay as you left them.</span>
      <button
        type="button"
        class="btn btn-sm btn-outline-secondary text-nowrap"
        (click)="parcel.tipFaded = true"
      >
        Fade the tip
      </button>
    </div>
  `,
})
export class Transitions {
  protected readonly tasks = inject(TasksStateService);
  protected readonly parcel = injectTask(PARCEL);
}
