import { AbstractControl, FormArray, FormGroup } from '@angular/forms';
import { FormPart, Part, SignalField } from './field-set';

/** A directive such as `ngModelGroup` has no control until after its first render. */
export function controlOf(part: FormPart): AbstractControl | undefined {
  return part instanceof AbstractControl ? part : (part.control ?? undefined);
}

export function countInvalid(control: AbstractControl | undefined): number {
  if (!control || control.valid || control.disabled) return 0;
  const isParent = control instanceof FormGroup || control instanceof FormArray;
  const children: AbstractControl[] = isParent ? Object.values(control.controls) : [];
  return children.reduce((sum, child) => sum + countInvalid(child), control.errors ? 1 : 0);
}

/** @param track Makes its caller depend on the control, whose state is no signal. */
export function controlPart(part: FormPart, track: () => void): Part {
  const read = () => (track(), controlOf(part));
  return {
    count: () => countInvalid(read()),
    isPending: () => !!read()?.pending,
    reveal: () => controlOf(part)?.markAllAsTouched(),
  };
}

export function signalPart(field: SignalField): Part {
  const invalid = () => [
    ...new Set(
      field()
        .errorSummary()
        .map(({ fieldTree }) => fieldTree),
    ),
  ];
  return {
    count: () => invalid().length,
    isPending: () => field().pending(),
    reveal: () => [field, ...invalid()].forEach((each) => each().markAsTouched()),
    focus: () => (invalid()[0]().focusBoundControl(), true),
  };
}
