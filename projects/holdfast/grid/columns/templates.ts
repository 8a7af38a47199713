import { Directive, inject, input, TemplateRef } from '@angular/core';
import { RowState } from 'ngx-holdfast/forms';
import { Model } from 'ngx-holdfast/model';

export interface CellTemplateContext<Row = unknown> {
  /** With its pending changes. Assigning to a field records one. */
  readonly $implicit: Row;
  /** What the cell would show. */
  readonly text: string;
  readonly state: RowState;
}

export interface HeaderTemplateContext {
  /** The column's label. */
  readonly $implicit: string;
}

export interface FooterTemplateContext {
  /** The column's total as text, if it has one. */
  readonly $implicit: string;
  readonly value: unknown;
  /** How many rows the query finds. */
  readonly count: number;
}

/**
 * Replaces what one column's cells show.
 *
 * ```html
 * <ng-template hfCell="ShipCity" [model]="ORDER" let-order>{{ order.ShipCity | uppercase }}</ng-template>
 * ```
 */
@Directive({ selector: 'ng-template[hfCell]' })
export class CellTemplate<Row extends object = Record<string, unknown>> {
  readonly hfCell = input.required<string>();
  /** Only gives the row its type. */
  readonly model = input<Model<Row>>();
  readonly template = inject<TemplateRef<CellTemplateContext>>(TemplateRef);

  static ngTemplateContextGuard<Row extends object>(
    _directive: CellTemplate<Row>,
    context: unknown,
  ): context is CellTemplateContext<Row> {
    return !!context;
  }
}

/** Replaces the label in one column's header. Sorting, resizing and the menu stay. */
@Directive({ selector: 'ng-template[hfHeader]' })
export class HeaderTemplate {
  readonly hfHeader = input.required<string>();
  readonly template = inject<TemplateRef<HeaderTemplateContext>>(TemplateRef);

  static ngTemplateContextGuard(
    _directive: HeaderTemplate,
    context: unknown,
  ): context is HeaderTemplateContext {
    return !!context;
  }
}

/** Replaces one column's cell in the row of totals. */
@Directive({ selector: 'ng-template[hfFooter]' })
export class FooterTemplate {
  readonly hfFooter = input.required<string>();
  readonly template = inject<TemplateRef<FooterTemplateContext>>(TemplateRef);

  static ngTemplateContextGuard(
    _directive: FooterTemplate,
    context: unknown,
  ): context is FooterTemplateContext {
    return !!context;
  }
}

/** What opens below a row. */
@Directive({ selector: 'ng-template[hfDetail]' })
export class DetailTemplate<Row extends object = Record<string, unknown>> {
  /** Only gives the row its type. */
  readonly model = input<Model<Row>>();
  readonly template = inject<TemplateRef<{ $implicit: unknown }>>(TemplateRef);

  static ngTemplateContextGuard<Row extends object>(
    _directive: DetailTemplate<Row>,
    context: unknown,
  ): context is { $implicit: Row } {
    return !!context;
  }
}

/** Shown when there are no rows. It is told whether a filter or a search may be the cause. */
@Directive({ selector: 'ng-template[hfEmpty]' })
export class EmptyTemplate {
  readonly template = inject<TemplateRef<{ filtered: boolean }>>(TemplateRef);

  static ngTemplateContextGuard(
    _directive: EmptyTemplate,
    context: unknown,
  ): context is { filtered: boolean } {
    return !!context;
  }
}
