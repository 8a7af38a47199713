import { Signal } from '@angular/core';
import { FormArray, FormControl, FormGroup } from '@angular/forms';
import { FieldTree } from '@angular/forms/signals';
import { FormRecovery } from 'ngx-holdfast/forms';
import { Observable } from 'rxjs';

type LineForm = FormGroup<{ quantity: FormControl<number> }>;

export declare const cached: { city: string };
export declare const lookup: Observable<string>;
export declare const recovery: FormRecovery;
export declare function newLine(): LineForm;

export interface Host {
  form: FormGroup<{ city: FormControl<string>; lines: FormArray<LineForm> }>;
  id: Signal<number>;
  signalForm: FieldTree<{ city: string }>;
  ticket: { subject: string };
}
