import { NgTemplateOutlet } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  forwardRef,
  inject,
  input,
  ViewEncapsulation,
} from '@angular/core';
import { ɵValidation } from 'ngx-holdfast/forms';
import { Field, Model, labelText } from 'ngx-holdfast/model';
import { Display } from '../display';
import { Editor } from '../editor/editor';
import { FieldWidth } from './field-width';
import { RowList } from './row-list';
import { TemplateSet } from './template-set';

/** The fields of one row, in their groups and at their widths. */
@Component({
  selector: 'hf-field-layout',
  imports: [Display, Editor, FieldWidth, NgTemplateOutlet, forwardRef(() => RowList)],
  changeDetection: ChangeDetectionStrategy.OnPush,
  encapsulation: ViewEncapsulation.None,
  templateUrl: './field-layout.html',
})
export class FieldLayout {
  readonly model = input.required<Model<object>>();
  readonly row = input.required<object>();
  readonly editing = input.required<boolean>();
  readonly templates = input.required<TemplateSet>();
  readonly readOnlyFields = input<readonly string[]>([]);

  private readonly validation = inject(ɵValidation);

  protected readonly labelText = labelText;

  protected readonly groups = computed(() => {
    const groups = new Map<string | undefined, Field[]>();
    for (const field of this.model().fields.filter(({ hidden }) => !hidden)) {
      const name = labelText(field.group);
      groups.set(name, groups.get(name) ?? []);
      groups.get(name)?.push(field);
    }
    return [...groups].map(([name, fields]) => ({ name, fields }));
  });

  /** What no editor shows: the issues of the whole row, and of hidden and read-only fields. */
  protected readonly messages = computed(() => {
    const check = this.validation.checkOf(this.model(), this.row());
    if (!this.editing() || !check.revealed()) return [];
    const withoutEditor = this.model().fields.filter(
      (field) => field.hidden || !this.isEditable(field),
    );
    return [undefined, ...withoutEditor].flatMap((field) => {
      const issues = check.issuesOf(field?.name)();
      const place = field ? `${labelText(field.label)}: ` : '';
      return issues.map((issue) => place + this.validation.messageOf(issue, field));
    });
  });

  protected isEditable({ name, readOnly }: Field): boolean {
    return this.editing() && !readOnly && !this.readOnlyFields().includes(name);
  }
}
