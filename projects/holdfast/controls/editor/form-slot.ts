import { computed, signal, untracked } from '@angular/core';
import { ɵcheckInput } from 'ngx-holdfast/forms';
import { Field, Issue, ɵemptyValueOf } from 'ngx-holdfast/model';
import { Input, Slot } from './slot';

/** The value of an editor that is bound to `ngModel`, a Reactive form or a Signal Form. */
export class FormSlot implements Slot {
  onChange?: (value: unknown) => void;
  onTouched?: () => void;
  readonly revealed = signal(false);
  readonly lineage = signal({});
  readonly issues: () => readonly Issue[];

  private readonly input = signal<Input>({ value: null });
  private wasString = false;

  constructor(
    private readonly field: () => Field,
    locale: () => string,
  ) {
    this.issues = computed(
      () => ɵcheckInput(field(), this.value(), this.unparsed(), locale).issues,
    );
  }

  value(): unknown {
    return this.input().value;
  }

  unparsed(): string | undefined {
    return this.input().unparsed;
  }

  typed(): string | undefined {
    return this.input().typed;
  }

  /** A form that has held `''` is typed as text, and gets that again. */
  empty(): unknown {
    return this.wasString ? '' : ɵemptyValueOf(this.field());
  }

  /** Takes a value from the form. */
  receive(value: unknown): void {
    this.wasString ||= value === '';
    this.input.set({ value });
  }

  /** A control that is no longer touched has been reset, and the person starts anew. */
  receiveTouched(isTouched: boolean): void {
    if (untracked(this.revealed) && !isTouched) this.lineage.set({});
    this.revealed.set(isTouched);
  }

  write(input: Input): void {
    this.input.set(input);
    this.onChange?.(input.value);
  }

  leave(keepTyped: boolean): void {
    if (!keepTyped) this.input.update(({ value, unparsed }) => ({ value, unparsed }));
    this.onTouched?.();
  }
}
