import { ChangeDetectionStrategy, Component } from '@angular/core';
import { defineTask, injectTask } from 'ngx-holdfast';
import { EditModal } from 'ngx-holdfast/bootstrap';
import { historyOf } from 'ngx-holdfast/forms';
import { defineModel } from 'ngx-holdfast/model';
import { WidgetCard } from './widget-card';

const SAILOR = defineModel({
  name: 'Sailor',
  fields: {
    name: { kind: 'text', required: true },
    role: { kind: 'select', options: ['Skipper', 'Mate', 'Cook'], width: 6 },
    joined: { kind: 'date', width: 6 },
    remarks: { kind: 'multiline' },
  },
});

const CREW = defineTask({
  key: 'widgets-crew',
  title: 'Crew',
  create: () => ({
    sailors: [
      SAILOR.create({ name: 'Ingrid Holm', role: 'Skipper', joined: '2021-04-20' }),
      SAILOR.create({ name: 'Tomás Reis', role: 'Mate', joined: '2023-06-02' }),
    ],
  }),
});

@Component({
  selector: 'app-modal-section',
  imports: [EditModal, WidgetCard],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <app-widget-card
      heading="Modal"
      hint="OK commits and Cancel rolls back. Reload while it is open, and it is open again."
    >
      <ul class="list-group mb-3 p-0">
        @for (sailor of crew.sailors; track sailor) {
          <li class="list-group-item d-flex align-items-center gap-2">
            <span class="flex-grow-1 text-break"
              >{{ sailor.name }}
              <small class="d-block text-body-secondary">{{ sailor.role }}</small></span
            >
            <button
              type="button"
              class="btn btn-sm btn-outline-secondary"
              [attr.aria-label]="'Edit ' + sailor.name"
              (click)="modal.edit(sailor)"
            >
              Edit
            </button>
          </li>
        }
      </ul>
      <div class="d-flex gap-2">
        <button type="button" class="btn btn-primary" (click)="modal.add(crew.sailors)">
          Add a sailor
        </button>
        <button
          type="button"
          class="btn btn-outline-secondary"
          [attr.aria-disabled]="!history.canUndo()"
          (click)="history.undo()"
        >
          Undo
        </button>
      </div>
      <hf-edit-modal #modal heading="Sailor" [model]="model" [state]="crew" />
    </app-widget-card>
  `,
})
export class ModalSection {
  protected readonly model = SAILOR;
  protected readonly crew = injectTask(CREW);
  protected readonly history = historyOf(this.crew);
}
