import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { FormControl, FormGroup, ReactiveFormsModule, Validators } from '@angular/forms';
import { NgbNavModule } from '@ng-bootstrap/ng-bootstrap/nav';
import { defineTask, injectTask } from 'ngx-holdfast';
import { IssueBadge, Keep } from 'ngx-holdfast/bootstrap';
import { Editor, IssueSummary } from 'ngx-holdfast/controls';
import { recoverForm, trackChanges } from 'ngx-holdfast/forms';
import { defineModel } from 'ngx-holdfast/model';
import { WidgetCard } from './widget-card';

const BOAT = defineModel({
  name: 'Boat',
  fields: {
    boatName: { kind: 'text', required: true },
    homePort: { kind: 'text' },
    length: { kind: 'decimal', label: 'Length in metres', required: true, min: 2, max: 30 },
    draught: { kind: 'decimal', label: 'Draught in metres', min: 0, max: 4 },
  },
});

const REGISTRATION = defineTask({
  key: 'widgets-boat',
  title: 'Boat',
  create: () => ({ boat: BOAT.create({ boatName: 'Tern', length: 42 }), tab: 'Boat' }),
  view: ['tab'],
});

@Component({
  selector: 'app-tabs-section',
  imports: [Editor, IssueBadge, IssueSummary, Keep, NgbNavModule, ReactiveFormsModule, WidgetCard],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <app-widget-card
      heading="Tabs"
      hint="A tab counts its invalid fields, rendered or not. Two hold a model, and one an Angular form."
    >
      <hf-issue-summary [changes]="changes" />
      <ul
        #nav="ngbNav"
        ngbNav
        class="nav-tabs p-0"
        aria-label="Registration"
        [(hfKeep)]="state.tab"
      >
        @for (tab of tabs; track tab) {
          <li [ngbNavItem]="tab.name">
            <button ngbNavLink>
              {{ tab.name }}
              <hf-issue-badge
                [of]="{ model: changes.model, row: state.boat, fields: tab.fields }"
              />
            </button>
            <ng-template ngbNavContent>
              <div class="row g-3">
                @for (field of tab.fields; track field) {
                  <hf-editor
                    class="col-sm-6"
                    [model]="changes.model"
                    [row]="state.boat"
                    [field]="field"
                  />
                }
              </div>
            </ng-template>
          </li>
        }
        <li ngbNavItem="Radio">
          <button ngbNavLink>Radio <hf-issue-badge [of]="radio" /></button>
          <ng-template ngbNavContent>
            @let callSign = radio.controls.callSign;
            <label class="form-label" for="call-sign">Call sign</label>
            <input
              id="call-sign"
              class="form-control"
              aria-describedby="call-sign-hint"
              [class.is-invalid]="callSign.invalid"
              [attr.aria-invalid]="callSign.invalid"
              [formControl]="callSign"
            />
            <div id="call-sign-hint" class="form-text">4 to 7 letters and digits.</div>
          </ng-template>
        </li>
      </ul>
      <div class="my-3" [ngbNavOutlet]="nav"></div>
      <div class="d-flex align-items-center gap-3">
        <button type="button" class="btn btn-primary" (click)="check()">Check</button>
        <span role="status">{{ outcome() }}</span>
      </div>
    </app-widget-card>
  `,
})
export class TabsSection {
  protected readonly state = injectTask(REGISTRATION);
  protected readonly changes = trackChanges(BOAT, this.state, 'boat');
  protected readonly outcome = signal('');
  protected readonly tabs = [
    { name: 'Boat', fields: ['boatName', 'homePort'] },
    { name: 'Size', fields: ['length', 'draught'] },
  ];
  protected readonly radio = new FormGroup({
    callSign: new FormControl('SX', [Validators.required, Validators.pattern(/^[a-z\d]{4,7}$/i)]),
  });

  constructor() {
    recoverForm('widgets-radio', this.radio, { title: 'Radio' });
  }

  protected async check(): Promise<void> {
    const isValid = await this.changes.validate();
    if (isValid && this.radio.invalid) this.state.tab = 'Radio';
    this.outcome.set(isValid && this.radio.valid ? 'All is in order.' : 'Correct the marked tabs.');
  }
}
