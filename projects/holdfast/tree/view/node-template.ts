import { Directive, inject, input, TemplateRef } from '@angular/core';
import { RowState } from 'ngx-holdfast/forms';
import { Model } from 'ngx-holdfast/model';

export interface NodeTemplateContext<Row = unknown> {
  /** With its pending changes. Assigning to a field records one. */
  readonly $implicit: Row;
  /** From 1. */
  readonly level: number;
  readonly expanded: boolean;
  readonly state: RowState;
}

/**
 * Replaces what nodes show. The first template whose test a row passes is used, and a type guard
 * also gives the row its type.
 *
 * ```html
 * <ng-template [hfNode]="isFolder" let-folder>{{ folder.Name }} ({{ folder.Count }})</ng-template>
 * <ng-template hfNode [model]="ENTRY" let-entry>{{ entry.Name }}</ng-template>
 * ```
 */
@Directive({ selector: 'ng-template[hfNode]' })
export class NodeTemplate<Row extends object, Kind extends Row = Row> {
  readonly hfNode = input<'' | ((row: Row) => row is Kind) | ((row: Row) => boolean)>('');
  /** Only gives the row its type, where there is no test. */
  readonly model = input<Model<Row>>();
  readonly template = inject<TemplateRef<NodeTemplateContext>>(TemplateRef);

  static ngTemplateContextGuard<Row extends object, Kind extends Row>(
    _directive: NodeTemplate<Row, Kind>,
    context: unknown,
  ): context is NodeTemplateContext<Kind> {
    return !!context;
  }
}
