import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { defineTask, injectTask, TasksStateService } from 'ngx-holdfast';
import { DetailView, provideEditors } from 'ngx-holdfast/controls';
import { historyOf } from 'ngx-holdfast/forms';
import { PageHeader } from '../shell/page-header';
import { EVERY_KIND, SKIPPER, Skipper } from './sample-models';
import { StarRating } from './star-rating';

const INPUTS = defineTask({
  key: 'inputs',
  title: 'Every input',
  create: () => ({ sample: EVERY_KIND.create(), skipper: SKIPPER.create() }),
  classes: { Skipper },
  confirmUnload: false,
});

@Component({
  selector: 'app-inputs-page',
  imports: [DetailView, PageHeader],
  providers: [provideEditors({ stars: StarRating })],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <app-page-header path="/inputs" />
    <div class="row g-4">
      <div class="col-xl-9 d-grid gap-4">
        <section class="card" aria-labelledby="editors">
          <div class="card-body">
            <div class="d-flex flex-wrap align-items-center gap-2 mb-3">
              <h2 id="editors" class="h5 mb-0 me-auto">Editors</h2>
              <div class="btn-group btn-group-sm">
                <button
                  type="button"
                  class="btn btn-outline-secondary"
                  [attr.aria-disabled]="!history.canUndo()"
                  (click)="history.undo()"
                >
                  Undo
                </button>
                <button
                  type="button"
                  class="btn btn-outline-secondary"
                  (click)="tasks.discard(task)"
                >
                  Start over
                </button>
              </div>
            </div>
            <hf-detail-view mode="edit" [model]="everyKind" [row]="state.sample" />
          </div>
        </section>
        <section class="card bg-body-tertiary" aria-labelledby="displays">
          <div class="card-body">
            <h2 id="displays" class="h5">Displays</h2>
            <hf-detail-view mode="display" [model]="everyKind" [row]="state.sample" />
          </div>
        </section>
      </div>
      <div class="col-xl-3">
        <section class="card" aria-labelledby="toggle">
          <div class="card-body">
            <h2 id="toggle" class="h5">Detail view</h2>
            <p class="small text-body-secondary">An open edit is still open after a reload.</p>
            <hf-detail-view [model]="skipper" [row]="state.skipper" />
          </div>
        </section>
      </div>
    </div>
  `,
})
export default class InputsPage {
  protected readonly tasks = inject(TasksStateService);
  protected readonly task = INPUTS;
  protected readonly state = injectTask(INPUTS);
  protected readonly history = historyOf(this.state);
  protected readonly everyKind = EVERY_KIND;
  protected readonly skipper = SKIPPER;
}
