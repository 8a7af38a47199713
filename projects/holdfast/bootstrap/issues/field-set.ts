import { AbstractControl, AbstractControlDirective } from '@angular/forms';
import { Model } from 'ngx-holdfast/model';

/** Some or all fields of a tracked row. */
export interface RowFields {
  readonly model: Model<object>;
  readonly row: object;
  /** A list counts with its rows. Default: all, and the rules of the row as a whole. */
  readonly fields?: readonly string[];
}

/** The part of a Signal Forms field that is used here. Described, so that nothing is imported. */
export type SignalField = () => {
  pending(): boolean;
  errorSummary(): readonly { readonly fieldTree: SignalField }[];
  markAsTouched(): void;
  focusBoundControl(): void;
};

export type FormPart = AbstractControl | AbstractControlDirective;

/** What a tab or step holds: fields of a row, a part of any kind of Angular form, or several of these. */
export type FieldSet = RowFields | FormPart | SignalField | readonly FieldSet[];

/** One member of a field set. */
export interface Part {
  /** How many fields are invalid. Reactive. */
  count(): number;
  /** Whether an asynchronous check is under way. Reactive. */
  isPending?(): boolean;
  /** Runs the checks that do not start by themselves. */
  check?(): Promise<void>;
  /** Has the fields show their messages. */
  reveal(): void;
  conceal?(): void;
  /** Focuses the first invalid field, if it knows how to. */
  focus?(): boolean;
  holds?(row: object, field: string | undefined): boolean;
  /** Changes when other work takes the place of this. Reactive. */
  lineage?(): object;
}
