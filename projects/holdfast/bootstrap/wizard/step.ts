import { computed, inject, linkedSignal, signal, Signal } from '@angular/core';
import { ActivatedRoute, Router } from '@angular/router';
import { FieldSet } from '../issues/field-set';
import { FieldWatch } from '../issues/field-watch';

export interface StepInputs {
  readonly name: Signal<string>;
  readonly label: Signal<string>;
  readonly of: Signal<FieldSet | undefined>;
  readonly link: Signal<string | readonly unknown[] | undefined>;
}

/** What a wizard knows of one step. Make it in the step's injection context. */
export class Step {
  private readonly router = inject(Router);
  private readonly route = inject(ActivatedRoute, { optional: true });

  /** Steps in a loop get their inputs one after another. */
  readonly isReady = signal(false);
  readonly fields = new FieldWatch(() => this.inputs.of());
  /** Whether the person has tried to go past it. */
  readonly isTried = linkedSignal({ source: this.fields.lineage, computation: () => false });

  readonly url = computed(() => {
    const link = this.inputs.link();
    if (link === undefined) return undefined;
    this.router.lastSuccessfulNavigation();
    const options = { relativeTo: this.route, queryParamsHandling: 'preserve' } as const;
    return this.router.createUrlTree([link].flat(), options);
  });

  constructor(readonly inputs: StepInputs) {}
}
