import { AbstractControl, FormControl } from '@angular/forms';

const histories = new WeakMap<AbstractControl, ControlHistory>();

/** With `updateOn: 'blur'` or `'submit'`, a control holds the view's value here until then. */
interface PendingControl {
  readonly _pendingChange?: boolean;
  readonly _pendingValue?: unknown;
}

/** Counts how often a control got its value from code, and how often from its view. */
export class ControlHistory {
  writes = 0;
  edits = 0;
  value: unknown;
  onWrite?: () => void;

  private wasDirty: boolean;
  private seenWrites = 0;

  private constructor(private readonly control: AbstractControl) {
    this.value = control.value;
    this.wasDirty = control.dirty;
    // Unlike `valueChanges`, this hears `emitEvent: false`, and does not hear the view.
    (control as Partial<FormControl>).registerOnChange?.(() => {
      this.writes++;
      this.onWrite?.();
    });
  }

  /** A listener cannot be removed from a control, so each control has one history for good. */
  static of(control: AbstractControl): ControlHistory {
    const history = histories.get(control) ?? new ControlHistory(control);
    histories.set(control, history);
    return history.update();
  }

  private update(): this {
    const { control } = this;
    const pending = control as PendingControl;
    const value: unknown = pending._pendingChange ? pending._pendingValue : control.value;
    // Code that marks a control dirty as it sets it speaks for the person.
    const isEdit = this.writes === this.seenWrites || (control.dirty && !this.wasDirty);
    if (isEdit && !Object.is(value, this.value)) this.edits++;
    this.value = value;
    this.seenWrites = this.writes;
    this.wasDirty = control.dirty;
    return this;
  }
}
