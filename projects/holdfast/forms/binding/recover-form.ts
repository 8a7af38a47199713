import {
  assertInInjectionContext,
  DOCUMENT,
  inject,
  isSignal,
  WritableSignal,
} from '@angular/core';
import { AbstractControl, NgForm } from '@angular/forms';
import { TaskKey } from 'ngx-holdfast';
import { ControlSource } from './control-source';
import { FormBinding } from './form-binding';
import { SourceHost } from './form-source';
import { FormRecoveryOptions } from './options';
import { FieldTree, SignalSource } from './signal-source';

/** A Reactive form or control, an `NgForm`, a Signal Forms form, or a writable signal of a model. */
export type RecoverableForm =
  | AbstractControl
  | NgForm
  | (() => { readonly value: WritableSignal<unknown> })
  | Pick<WritableSignal<unknown>, 'set'>;

/** For the changes that code makes, where the moment does not tell whose they are. */
export interface FormRecovery {
  /** Runs `work` on the form without its draft, as the application's doing, and lays the draft on again. */
  load(work: () => void): void;
  /** Runs `work` as the person's doing, so that what it changes is drafted. */
  edit(work: () => void): void;
}

/**
 * Keeps what the person enters into a form, in the task `key`. A function as the key follows its
 * signals, and gives `null` or `undefined` while there is no record.
 *
 * ```ts
 * readonly recovery = recoverForm(() => `order/${this.id()}`, this.form, { rows: { lines: newLine } });
 * ```
 */
export function recoverForm(
  key: TaskKey | (() => TaskKey | null | undefined),
  form: RecoverableForm,
  options: FormRecoveryOptions = {},
): FormRecovery {
  assertInInjectionContext(recoverForm);
  return bindForm(
    typeof key === 'function' ? key : () => key,
    () => form,
    () => options,
  );
}

export function bindForm(
  task: () => TaskKey | null | undefined,
  form: () => RecoverableForm | null | undefined,
  options: () => FormRecoveryOptions,
): FormRecovery {
  const document = inject(DOCUMENT);
  const key = () => {
    const named = task() ?? undefined;
    return typeof named === 'object' ? named.key : named;
  };
  const signals = () => {
    const given = form();
    if (isSignal(given) && 'set' in given) return { model: given as WritableSignal<unknown> };
    return { tree: given as FieldTree, model: (given as FieldTree)().value };
  };
  const control = () => {
    const given = form();
    return given instanceof NgForm ? given.form : (given as AbstractControl);
  };
  const isSignalForm = () => typeof form() === 'function' && isSignal(signals().model);
  const createSource = (host: SourceHost) => {
    if (isSignalForm()) return new SignalSource(signals, host);
    if (control() instanceof AbstractControl) {
      return new ControlSource(control, form() instanceof NgForm, options, document, host);
    }
    throw new TypeError(
      `[holdfast] Form "${key()}" has nothing to recover. Put hfRecover beside [formGroup] or [formRoot], or on a <form> with FormsModule imported. recoverForm() takes a control, a Signal Forms form or a writable signal.`,
    );
  };
  const binding = new FormBinding(
    key,
    options,
    createSource,
    () => isSignalForm() && signals().model(),
  );
  return { load: (work) => binding.load(work), edit: (work) => binding.edit(work) };
}
