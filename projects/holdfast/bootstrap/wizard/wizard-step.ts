import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  OnInit,
  Signal,
} from '@angular/core';
import { FieldSet } from '../issues/field-set';
import { Step } from './step';
import { Steps } from './steps';

/** One step of a wizard. Its content stays rendered while another step shows, so it keeps its text. */
@Component({
  selector: 'hf-wizard-step',
  changeDetection: ChangeDetectionStrategy.OnPush,
  providers: [{ provide: Step, useFactory: (): Step => inject(WizardStep)['step'] }],
  host: { '[style.display]': 'active() ? "block" : "none"' },
  template: '<ng-content />',
})
export class WizardStep implements OnInit {
  /** What the wizard's `step` holds while this one shows. */
  readonly name = input.required<string>();
  readonly label = input.required<string>();
  /** The fields that must be valid. */
  readonly of = input<FieldSet>();
  /** For a wizard over several routes: the path of this step, as for `routerLink`. */
  readonly link = input<string | readonly unknown[]>();

  private readonly steps = inject(Steps, { optional: true }) ?? missingWizard();
  private readonly step: Step = new Step(this);

  /** Whether this step shows. */
  readonly active: Signal<boolean> = computed(() => this.steps.current() === this.step);

  ngOnInit(): void {
    this.step.isReady.set(true);
    this.step.fields.onWanted((focus) => {
      this.step.isTried.set(true);
      if (!this.active()) void this.steps.show(this.step, focus);
    });
  }
}

function missingWizard(): never {
  throw new Error('[holdfast] <hf-wizard-step> is outside a wizard. Put it into an <hf-wizard>.');
}
