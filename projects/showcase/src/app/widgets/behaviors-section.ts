import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { FormsModule, NgForm } from '@angular/forms';
import { defineTask, injectTask, TasksStateService } from 'ngx-holdfast';
import {
  Anchor,
  AnchorSpy,
  Autofocus,
  Collapse,
  Fade,
  FocusInvalid,
  RestoreFocus,
  VisibilitySpy,
} from 'ngx-holdfast/behaviors';
import { Editor } from 'ngx-holdfast/controls';

const PARCEL = defineTask({
  key: 'parcel',
  title: 'Parcel',
  create: () => ({
    note: '',
    name: 'Spare parts',
    recipient: '',
    postcode: '',
    weight: null as number | null,
    noteOpen: false,
    tipFaded: false,
  }),
  view: ['noteOpen', 'tipFaded'],
});

const CHAPTERS = [
  {
    id: 'parcel-packing',
    title: 'Packing',
    paragraphs: [
      'Choose a box that leaves two fingers of room on every side, and fill that room with paper.',
      'Wrap each item by itself. Heavy things go at the bottom, and nothing should rattle.',
      'Tape the middle seam first and then both edges, so that the tape forms an H.',
    ],
  },
  {
    id: 'parcel-labelling',
    title: 'Labelling',
    paragraphs: [
      'Put the label on the largest face, clear of seams and corners.',
      'Cover any old barcodes, or the parcel may travel back to where the box came from.',
      'Slip a second copy of the address inside, in case the label comes off.',
    ],
  },
  { id: 'parcel-handover', title: 'Handover', paragraphs: ['The courier comes before noon.'] },
  { id: 'parcel-receipt', title: 'Receipt', paragraphs: ['Keep it until the parcel arrives.'] },
];

@Component({
  selector: 'app-behaviors-section',
  imports: [
    Anchor,
    AnchorSpy,
    Autofocus,
    Collapse,
    Editor,
    Fade,
    FocusInvalid,
    FormsModule,
    RestoreFocus,
    VisibilitySpy,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  styles: `
    :host {
      display: block;
    }
    .guide {
      block-size: 14rem;
      scroll-padding-block-start: 1rem;
    }
    .nav-link {
      color: rgb(var(--bs-link-color-rgb));
      border-block-end: 2px solid transparent;
    }
    .nav-link[aria-current] {
      border-color: currentColor;
      color: var(--bs-emphasis-color);
    }
  `,
  template: `
    <section class="card" aria-labelledby="behaviors-title">
      <div class="card-body">
        <h2 id="behaviors-title" class="h5">Behaviors</h2>
        <p class="text-body-secondary">
          Directives for any element. They need no Bootstrap and no style sheet.
        </p>
        <div class="row g-4">
          <div class="col-lg-6">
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
          </div>

          <form class="col-lg-6" hfFocusInvalid #form="ngForm" (ngSubmit)="book(form)">
            <h3 class="h6">Focus on the first invalid field</h3>
            @for (field of fields; track field.name) {
              @let id = 'parcel-' + field.name;
              @let isWrong = form.submitted && !!model.invalid;
              <div class="mb-3">
                <label class="form-label" [for]="id">{{ field.label }}</label>
                <input
                  class="form-control"
                  required
                  #model="ngModel"
                  [id]="id"
                  [name]="field.name"
                  [pattern]="field.pattern"
                  [class.is-invalid]="isWrong"
                  [attr.aria-invalid]="isWrong"
                  [attr.aria-describedby]="isWrong ? id + '-error' : null"
                  [(ngModel)]="parcel[field.name]"
                />
                <div class="invalid-feedback text-danger-emphasis" [id]="id + '-error'">
                  {{ field.error }}
                </div>
              </div>
            }
            <hf-editor name="weight" [field]="weight" [(ngModel)]="parcel.weight" />
            <button class="btn btn-primary mt-3">Book the courier</button>
            <p class="mt-2 mb-0" role="status">{{ booked() ? 'The courier is booked.' : '' }}</p>
          </form>

          <div class="col-12">
            <h3 class="h6">Anchor spy and visibility spy</h3>
            <nav class="nav mb-2" aria-label="Parcel guide chapters" hfAnchorSpy>
              @for (chapter of chapters; track chapter.id) {
                <a class="nav-link px-2" [hfAnchor]="chapter.id">{{ chapter.title }}</a>
              }
            </nav>
            <div
              class="guide overflow-auto border rounded p-3"
              role="group"
              aria-label="Parcel guide"
              tabindex="0"
              dir="ltr"
            >
              @for (chapter of chapters; track chapter.id) {
                <h4 class="h6" [id]="chapter.id">{{ chapter.title }}</h4>
                @for (paragraph of chapter.paragraphs; track $index) {
                  <p>{{ paragraph }}</p>
                }
              }
              <p class="text-body-secondary mb-0" hfVisibilitySpy #end="hfVisibilitySpy">
                That is all.
              </p>
            </div>
            <p class="text-body-secondary mt-2 mb-0">
              The end of the guide is {{ end.visible() ? 'in view' : 'out of view' }}.
            </p>
          </div>
        </div>
      </div>
    </section>
  `,
})
export class BehaviorsSection {
  protected readonly tasks = inject(TasksStateService);
  protected readonly parcel = injectTask(PARCEL);
  protected readonly renaming = signal(false);
  protected readonly booked = signal(false);

  protected readonly chapters = CHAPTERS;
  protected readonly weight = {
    kind: 'integer',
    label: 'Parcel weight in kg',
    required: true,
    min: 1,
  } as const;
  protected readonly fields = [
    { name: 'recipient', label: 'Parcel recipient', pattern: '.*[^ ].*', error: 'Enter a name.' },
    {
      name: 'postcode',
      label: 'Parcel postcode',
      pattern: '[0-9]{5}',
      error: 'Enter five digits.',
    },
  ] as const;

  protected book(form: NgForm): void {
    this.booked.set(!!form.valid);
    if (!form.valid) return form.control.markAllAsTouched();
    form.resetForm();
    this.tasks.finish(PARCEL);
  }
}
