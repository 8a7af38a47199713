import {
  booleanAttribute,
  ChangeDetectionStrategy,
  Component,
  computed,
  contentChild,
  contentChildren,
  forwardRef,
  inject,
  Injector,
  input,
  OnInit,
  output,
  signal,
  Signal,
  ViewEncapsulation,
} from '@angular/core';
import { FieldTemplate, RowTemplate, ɵTheme } from 'ngx-holdfast/controls';
import { PendingTracker, SendChanges } from 'ngx-holdfast/forms';
import { DataSource, Filter, Query } from 'ngx-holdfast/query';
import { GridColumn } from './columns/column';
import {
  CellTemplate,
  DetailTemplate,
  EmptyTemplate,
  FooterTemplate,
  HeaderTemplate,
} from './columns/templates';
import { Exporting } from './commands/exporting';
import { Saving } from './commands/saving';
import { Loader } from './data/loader';
import { Frame } from './frame';
import { EditMode, GridInputs } from './grid-inputs';
import { PARTS } from './parts';
import { GridState, GridTask } from './state/grid-task';
import { GridSelection, Selection } from './state/selection';
import { Store } from './state/store';

/**
 * Rows of a data source, to sort, filter, group and edit. Given a `task`, nothing typed is ever lost.
 *
 * ```html
 * <hf-grid [source]="orders" task="orders" />
 * ```
 */
@Component({
  selector: 'hf-grid',
  imports: [Frame],
  providers: [{ provide: GridInputs, useExisting: forwardRef(() => Grid) }, PARTS],
  changeDetection: ChangeDetectionStrategy.OnPush,
  encapsulation: ViewEncapsulation.None,
  styleUrls: ['../collection/frame.css', './view/table.css', './tools/tools.css'],
  host: { class: 'hf-themed hf-collection hf-grid' },
  template: '<hf-grid-frame [toolbar]="toolbar()"><ng-content /></hf-grid-frame>',
})
export class Grid<Row extends object> implements OnInit {
  /** It brings the model. */
  readonly source = input.required<DataSource<Row>>();
  /** Stores the pending changes and the view, under this key or in a task from `defineGridTask`. */
  readonly task = input<string | GridTask>();
  /** In place of `task`: a `gridState()` in a task of your own, which then has one undo history. */
  readonly state = input<GridState>();
  /** For screen readers and the exported file. Default: the model's name. */
  readonly label = input<string>();
  /** Default: the model's fields, without hidden and secret ones and child collections. */
  readonly columns = input<readonly (NoInfer<keyof Row & string> | GridColumn<NoInfer<Row>>)[]>();
  /** Always applies, and the person neither sees nor changes it. */
  readonly filter = input<Filter>();
  /** In force until the person changes it. */
  readonly initialQuery = input<Query>();
  /** Takes the place of the person's query whenever it changes. */
  readonly query = input<Query>();
  /** A decimal field that orders the rows, and that dragging one changes. */
  readonly orderField = input<NoInfer<keyof Row & string>>();
  /** Shows pages. Without it, all rows are scrolled through. */
  readonly pageSize = input<number>();
  readonly editing = input<EditMode>('cell');
  readonly readOnly = input(false, { transform: booleanAttribute });
  readonly selection = input<'multiple' | 'single' | 'none'>('multiple');
  readonly canAdd = input(true, { transform: booleanAttribute });
  readonly canDelete = input(true, { transform: booleanAttribute });
  /** What a new row has, beyond the model's defaults. */
  readonly newRow = input<() => Partial<NoInfer<Row>>>();
  /** Stores a change set, as for a tracker's `submit`. Default: the source's own way. */
  readonly send = input<SendChanges<NoInfer<Row>>>();
  readonly toolbar = input(true, { transform: booleanAttribute });
  /** In pixels. */
  readonly rowHeight = input(36);
  /** Of an `hfDetail` template, in pixels. More than that scrolls inside it. */
  readonly detailHeight = input(240);
  readonly queryChange = output<Query>();
  readonly saved = output();

  protected readonly cellTemplates = contentChildren(CellTemplate);
  protected readonly editorTemplates = contentChildren(FieldTemplate);
  protected readonly headerTemplates = contentChildren(HeaderTemplate);
  protected readonly footerTemplates = contentChildren(FooterTemplate);
  protected readonly rowTemplate = contentChild(RowTemplate, { descendants: false });
  protected readonly detailTemplate = contentChild(DetailTemplate, { descendants: false });
  protected readonly emptyTemplate = contentChild(EmptyTemplate, { descendants: false });

  /** The parts inject this component, so it gets them only when it needs them. */
  private readonly parts = inject(Injector);
  /** A template may read the counts above the grid, before that has its inputs. */
  private readonly hasInputs = signal(false);

  /** Undo, validation and the change set. */
  readonly changes = computed(() => this.parts.get(Store).changes()) as unknown as Signal<
    PendingTracker<Row>
  >;
  /** How many rows are added, changed or deleted. */
  readonly pendingCount = computed(() =>
    this.hasInputs() ? this.parts.get(Store).pending().size : 0,
  );
  readonly selected = computed(() =>
    this.hasInputs() ? this.parts.get(Selection).summary() : { count: 0, all: false, keys: [] },
  ) as Signal<GridSelection<Row>>;

  constructor() {
    inject(ɵTheme);
  }

  ngOnInit(): void {
    this.hasInputs.set(true);
  }

  /** The selected rows with their changes. It loads those that are not at hand. */
  selectedRows(): Promise<Row[]> {
    return this.parts.get(Selection).rows() as Promise<Row[]>;
  }

  /** Loads the rows again. Pending changes, the scroll position and an open editor stay. */
  refresh(): void {
    this.parts.get(Loader).refresh();
  }

  /** What the Save button does. It resolves to false when the grid shows why it could not. */
  save(): Promise<boolean> {
    return this.parts.get(Saving).save();
  }

  /** All rows of the query, in the columns that are shown. */
  toCsv(
    options: { signal?: AbortSignal; progress?: (done: number, total: number) => void } = {},
  ): Promise<Blob> {
    return this.parts.get(Exporting).toCsv(options.signal, options.progress);
  }
}
