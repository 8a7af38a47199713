import { ChangeDetectionStrategy, Component, inject, InjectionToken } from '@angular/core';
import { FormGroup, ReactiveFormsModule } from '@angular/forms';
import { bootstrapApplication } from '@angular/platform-browser';
import {
  FieldType,
  FieldTypeConfig,
  FormlyAttributes,
  FormlyForm,
  provideFormlyCore,
} from '@ngx-formly/core';
import type { Start } from './main';

const NAMES = new InjectionToken<string[]>('names');

/** Lighter than any of Formly's themes: no wrapper, and no component for the message. */
@Component({
  selector: 'app-text',
  imports: [FormlyAttributes, ReactiveFormsModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<div>
    <label [for]="id">{{ props.label }}</label>
    <input [formControl]="formControl" [formlyAttributes]="field" />
    <div>{{ showError ? 'This is not valid.' : '' }}</div>
  </div>`,
})
class Text extends FieldType<FieldTypeConfig> {}

@Component({
  selector: 'app-root',
  imports: [FormlyForm, ReactiveFormsModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<div [formGroup]="form">
    <formly-form [form]="form" [fields]="fields" [model]="model" />
    <button type="button" [disabled]="form.invalid">Save</button>
  </div>`,
})
class Form {
  readonly form = new FormGroup({});
  readonly model = {};
  readonly fields = inject(NAMES).map((key) => ({
    key,
    type: 'text',
    defaultValue: 'text',
    props: { label: key, required: true, maxLength: 100 },
  }));
}

export const start: Start = async (names) => {
  const formly = provideFormlyCore({
    types: [{ name: 'text', component: Text }],
    extras: { checkExpressionOn: 'modelChange', immutable: false, lazyRender: true },
  });
  const { components } = await bootstrapApplication(Form, {
    providers: [formly, { provide: NAMES, useValue: names }],
  });
  return (components[0].instance as Form).model;
};
