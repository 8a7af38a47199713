import { ChangeDetectionStrategy, Component, inject, InjectionToken } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideStateRecovery, TasksStateService } from 'ngx-holdfast';
import { DetailView, IssueSummary } from 'ngx-holdfast/controls';
import { trackChanges } from 'ngx-holdfast/forms';
import { defineModel, Model } from 'ngx-holdfast/model';
import type { Start } from './main';

const MODEL = new InjectionToken<Model<Record<string, unknown>>>('model');

@Component({
  selector: 'app-root',
  imports: [DetailView, IssueSummary],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<hf-issue-summary [changes]="changes" />
    <hf-detail-view mode="edit" [model]="model" [row]="row" />
    <button type="button" [disabled]="changes.issues().length > 0">Save</button>`,
})
class Form {
  readonly model = inject(MODEL);
  readonly row = inject(TasksStateService).get('form', () => this.model.create());
  readonly changes = trackChanges(this.model, this.row);
}

export const start: Start = async (names) => {
  const field = { kind: 'text', required: true, maxLength: 100, default: 'text' } as const;
  const useValue = defineModel({
    name: 'Form',
    fields: Object.fromEntries(names.map((name) => [name, field])),
  });
  const providers = [provideStateRecovery({ confirmUnload: false }), { provide: MODEL, useValue }];
  const { components } = await bootstrapApplication(Form, { providers });
  return (components[0].instance as Form).row;
};
