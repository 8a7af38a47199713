import {
  booleanAttribute,
  ChangeDetectionStrategy,
  Component,
  contentChildren,
  inject,
  input,
  ViewEncapsulation,
} from '@angular/core';
import { Model } from 'ngx-holdfast/model';
import { Theme } from '../theme';
import { RowList } from './row-list';
import { TemplateSet } from './template-set';
import { FieldDisplayTemplate, FieldTemplate, RowTemplate } from './templates';

/**
 * A list of tracked rows to edit, add to, delete from and reorder.
 *
 * ```html
 * <hf-detail-list [model]="LINE" [rows]="order.Lines" label="Lines" />
 * ```
 */
@Component({
  selector: 'hf-detail-list',
  imports: [RowList],
  changeDetection: ChangeDetectionStrategy.OnPush,
  encapsulation: ViewEncapsulation.None,
  styleUrl: './detail.css',
  host: { class: 'hf-themed hf-detail' },
  template: `<hf-row-list
    [model]="model()"
    [list]="rows()"
    [label]="label()"
    [editing]="!readOnly()"
    [templates]="templates"
  />`,
})
export class DetailList<Row extends object> {
  readonly model = input.required<Model<Row>>();
  readonly rows = input.required<Row[]>();
  readonly label = input<string>();
  readonly readOnly = input(false, { transform: booleanAttribute });

  private readonly fields = contentChildren(FieldTemplate);
  private readonly displays = contentChildren(FieldDisplayTemplate);
  private readonly rowTemplates = contentChildren(RowTemplate);

  protected readonly templates = new TemplateSet({
    fields: this.fields,
    displays: this.displays,
    rows: this.rowTemplates,
  });

  constructor() {
    inject(Theme);
  }
}
