import { computed, signal, untracked } from '@angular/core';
import { ɵcheckInput } from 'ngx-holdfast/forms';
import { Field, Issue, ɵemptyValueOf, ɵisBlank } from 'ngx-holdfast/model';
import { FieldPlace } from 'ngx-holdfast/tracking';
import { KeptText } from './kept-text';
import { Input, Slot } from './slot';

/** The value of an editor that is bound to `ngModel`, a Reactive form or a Signal Form. */
export class FormSlot implements Slot {
  onChange?: (value: unknown) => void;
  onTouched?: () => void;
  readonly revealed = signal(false);
  readonly lineage = signal({});
  readonly kept: KeptText;
  readonly issues: () => readonly Issue[];

  /** It has text only while no tracked field keeps that. */
  private readonly own = signal<Input>({ value: null });
  /** Whether the person has entered something that has not reached a tracked field. */
  private readonly isAhead = signal(false);
  private wasString = false;

  readonly input = computed((): Input => {
    const own = this.own();
    const kept = this.isAhead() ? undefined : this.kept.texts();
    return kept ? { value: own.value, ...kept } : own;
  });

  constructor(
    private readonly field: () => Field,
    locale: () => string,
  ) {
    this.kept = new KeptText(field, () => this.value());
    this.issues = computed(
      () => ɵcheckInput(field(), this.value(), this.unparsed(), locale).issues,
    );
  }

  value(): unknown {
    return this.own().value;
  }

  unparsed(): string | undefined {
    return this.input().unparsed;
  }

  typed(): string | undefined {
    return this.input().typed;
  }

  /** The form's model may be anywhere, so the editor's own value stands for it. */
  place(): FieldPlace {
    return { row: { value: this.value() }, name: 'value' };
  }

  /** A form that has held `''` is typed as text, and gets that again. */
  empty(): unknown {
    return this.wasString ? '' : ɵemptyValueOf(this.field());
  }

  /** Takes a value from the form. */
  receive(input: Input): void {
    this.wasString ||= input.value === '';
    this.own.set(input);
    this.isAhead.set(false);
    if (!ɵisBlank(input.value)) this.kept.forgetUnparsed();
  }

  /** A control that is no longer touched has been reset, and the person starts anew. */
  receiveTouched(isTouched: boolean): void {
    if (untracked(this.revealed) && !isTouched) this.lineage.set({});
    this.revealed.set(isTouched);
  }

  write(input: Input): void {
    this.own.set(input);
    this.isAhead.set(true);
    this.send(() => this.onChange?.(input.value));
  }

  leave(keepTyped: boolean): void {
    if (!keepTyped) {
      this.own.update(({ value, unparsed }) => ({ value, unparsed }));
      this.kept.forgetSpelling();
    }
    // With `updateOn: 'blur'` the form passes the value on only now.
    if (this.isAhead()) this.send(() => this.onTouched?.());
    else this.onTouched?.();
  }

  private send(notify: () => void): void {
    const input = this.own();
    const isKept = this.kept.send(input, notify);
    // A handler may have set another value in the meantime.
    if (!isKept || this.own() !== input) return;
    this.own.set({ value: input.value });
    this.isAhead.set(false);
  }
}
