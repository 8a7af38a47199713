import { Directive, inject, input } from '@angular/core';
import { ControlContainer, NgForm } from '@angular/forms';
import { TaskKey } from 'ngx-holdfast';
import { FormRecoveryOptions } from './options';
import { bindForm, FormRecovery, RecoverableForm } from './recover-form';

/**
 * Keeps what the person enters into a Reactive, template-driven or Signal Forms form.
 *
 * ```html
 * <form [formGroup]="form" hfRecover="profile">
 * <form [formRoot]="order" [hfRecover]="'order/' + id()" [hfRecoverOptions]="{ exclude: ['note'] }">
 * ```
 */
@Directive({ selector: '[hfRecover]', exportAs: 'hfRecover' })
export class Recover implements FormRecovery {
  /** The task that holds the draft. `null` or `undefined` while there is no record. */
  readonly hfRecover = input.required<TaskKey | null | undefined>();
  readonly hfRecoverOptions = input<FormRecoveryOptions>({});
  /** The binding of Signal Forms' own directive, which both receive. */
  readonly formRoot = input<RecoverableForm>();

  private readonly container = inject(ControlContainer, { self: true, optional: true });
  private readonly recovery = bindForm(
    this.hfRecover,
    () =>
      this.formRoot() ??
      (this.container instanceof NgForm ? this.container : this.container?.control),
    this.hfRecoverOptions,
  );

  load(work: () => void): void {
    this.recovery.load(work);
  }

  edit(work: () => void): void {
    this.recovery.edit(work);
  }
}
