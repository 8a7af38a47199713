import { Directive, inject, input, TemplateRef } from '@angular/core';
import { Model } from 'ngx-holdfast/model';
import { FieldTemplateContext } from '../editor/editor';

export interface RowTemplateContext<Row = unknown> {
  readonly $implicit: Row;
  readonly index: number;
}

/**
 * Replaces the input of one field. `Lines.Quantity` names a field of a child collection.
 *
 * ```html
 * <ng-template hfField="Stars" let-editor>
 *   <input [value]="editor.text()" (input)="editor.setText($event.target.value)" />
 * </ng-template>
 * ```
 */
@Directive({ selector: 'ng-template[hfField]' })
export class FieldTemplate<Row extends object = Record<string, unknown>> {
  readonly hfField = input.required<string>();
  /** Only gives `row` its type. */
  readonly model = input<Model<Row>>();
  readonly template = inject<TemplateRef<FieldTemplateContext>>(TemplateRef);

  static ngTemplateContextGuard<Row extends object>(
    _directive: FieldTemplate<Row>,
    context: unknown,
  ): context is FieldTemplateContext<Row> {
    return !!context;
  }
}

/** Replaces how one field is shown when it is not being edited. It gets the row. */
@Directive({ selector: 'ng-template[hfFieldDisplay]' })
export class FieldDisplayTemplate<Row extends object = Record<string, unknown>> {
  readonly hfFieldDisplay = input.required<string>();
  /** Only gives the row its type. */
  readonly model = input<Model<Row>>();
  readonly template = inject<TemplateRef<{ $implicit: unknown }>>(TemplateRef);

  static ngTemplateContextGuard<Row extends object>(
    _directive: FieldDisplayTemplate<Row>,
    context: unknown,
  ): context is { $implicit: Row } {
    return !!context;
  }
}

/** Replaces the fields of a list's rows. In a detail view, it names the list: `hfRow="Lines"`. */
@Directive({ selector: 'ng-template[hfRow]' })
export class RowTemplate<Row extends object = Record<string, unknown>> {
  readonly hfRow = input('');
  /** Only gives the row its type. */
  readonly model = input<Model<Row>>();
  readonly template = inject<TemplateRef<RowTemplateContext>>(TemplateRef);

  static ngTemplateContextGuard<Row extends object>(
    _directive: RowTemplate<Row>,
    context: unknown,
  ): context is RowTemplateContext<Row> {
    return !!context;
  }
}
