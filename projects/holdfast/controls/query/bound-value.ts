import { Directive, inject, input, OnChanges, output } from '@angular/core';
import { FormSlot } from '../editor/form-slot';
import { Input } from '../editor/slot';

/** Binds an editor to a value and its text, without putting Angular's forms into the bundle. */
@Directive({ selector: '[hfValue]' })
export class BoundValue implements OnChanges {
  readonly hfValue = input.required<Input>();
  readonly hfValueChange = output<Input>();

  private readonly slot = inject(FormSlot);
  private shown?: Input;

  constructor() {
    this.slot.onChange = () => this.report();
    this.slot.onTouched = () => {
      const hasLostSpelling = this.slot.typed() !== this.shown?.typed;
      if (hasLostSpelling) this.report();
    };
  }

  ngOnChanges(): void {
    if (this.hfValue() === this.shown) return;
    this.shown = this.hfValue();
    this.slot.receive(this.shown);
  }

  private report(): void {
    this.shown = this.slot.input();
    this.hfValueChange.emit(this.shown);
  }
}
