import {
  booleanAttribute,
  ChangeDetectionStrategy,
  Component,
  computed,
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
import { CollectionStore, Notices, Problems, Saver } from 'ngx-holdfast/collection';
import { FieldTemplate, ɵTheme } from 'ngx-holdfast/controls';
import { PendingTracker, SendChanges } from 'ngx-holdfast/forms';
import { Editing } from './commands/editing';
import { NodeCommands } from './commands/node-commands';
import { Placing } from './commands/placing';
import { Saving } from './commands/saving';
import { Hierarchy } from './data/hierarchy';
import { Lines } from './data/lines';
import { Search } from './data/search';
import { TreeSource } from './data/source';
import { Cursor } from './state/cursor';
import { Selection, TreeSelection } from './state/selection';
import { Store } from './state/store';
import { NodeKey, TreeState, TreeTask } from './state/tree-task';
import { TreeInputs } from './tree-inputs';
import { Focus } from './view/focus';
import { Frame } from './view/frame';
import { NodeTemplate } from './view/node-template';
import { Viewport } from './view/viewport';

/**
 * Nodes to browse, search, select, edit and move. Given a `task`, nothing typed is ever lost.
 *
 * ```html
 * <hf-tree [source]="categories" task="categories" />
 * ```
 */
@Component({
  selector: 'hf-tree',
  imports: [Frame],
  providers: [
    { provide: TreeInputs, useExisting: forwardRef(() => Tree) },
    { provide: CollectionStore, useExisting: Store },
    { provide: Saver, useExisting: Saving },
    [Notices, Store, Problems, Hierarchy, Search, Lines, Selection, Viewport, Cursor],
    [Focus, Editing, Placing, NodeCommands, Saving],
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  encapsulation: ViewEncapsulation.None,
  styleUrls: ['../collection/frame.css', './tree.css'],
  host: { class: 'hf-themed hf-collection hf-tree' },
  template: '<hf-tree-frame [toolbar]="toolbar()"><ng-content /></hf-tree-frame>',
})
export class Tree<Row extends object> implements OnInit {
  /** From `nestedTree`, `flatTree` or `lazyTree`. It brings the model. */
  readonly source = input.required<TreeSource<Row>>();
  /** Stores the pending changes and the view, under this key or in a task from `defineTreeTask`. */
  readonly task = input<string | TreeTask>();
  /** In place of `task`: a `treeState()` in a task of your own, which then has one undo history. */
  readonly state = input<TreeState>();
  /** For screen readers. Default: the model's name. */
  readonly label = input<string>();
  /** The field that is shown, searched and renamed. Default: the first text that is no key. */
  readonly nameField = input<NoInfer<keyof Row & string>>();
  readonly selection = input<'single' | 'multiple' | 'checkbox' | 'none'>('single');
  readonly readOnly = input(false, { transform: booleanAttribute });
  readonly canAdd = input(true, { transform: booleanAttribute });
  readonly canDelete = input(true, { transform: booleanAttribute });
  /** Whether a row may be added or moved to a parent, which is `undefined` at the top. */
  readonly canHold = input<(parent: NoInfer<Row> | undefined, child: NoInfer<Row>) => boolean>();
  /** What a new row has, beyond the model's defaults. */
  readonly newRow = input<(parent: NoInfer<Row> | undefined) => Partial<NoInfer<Row>>>();
  /** Stores a change set, as for a tracker's `submit`. Default: the source's own way. */
  readonly send = input<SendChanges<NoInfer<Row>>>();
  readonly toolbar = input(true, { transform: booleanAttribute });
  /** In pixels. */
  readonly rowHeight = input(32);
  /** The person has pressed Enter on a node, or double-clicked one that cannot be renamed. */
  readonly activated = output<Row>();
  readonly saved = output();

  protected readonly editorTemplates = contentChildren(FieldTemplate);
  protected readonly nodeTemplates = contentChildren(NodeTemplate);

  /** The parts inject this component, so it gets them only when it needs them. */
  private readonly parts = inject(Injector);
  /** A template may read the counts above the tree, before that has its inputs. */
  private readonly hasInputs = signal(false);

  /** Undo, validation and the change set. */
  readonly changes = computed(() => this.parts.get(Store).changes()) as unknown as Signal<
    PendingTracker<Row>
  >;
  /** How many rows are added, changed, moved or deleted. */
  readonly pendingCount = computed(() =>
    this.hasInputs() ? this.parts.get(Store).pending().size : 0,
  );
  readonly selected = computed<TreeSelection>(() => ({
    keys: this.hasInputs() ? this.parts.get(Selection).keys() : [],
  }));

  constructor() {
    inject(ɵTheme);
  }

  ngOnInit(): void {
    this.hasInputs.set(true);
  }

  /** With their changes, and with checkboxes all below them too. It loads what is not at hand. */
  selectedRows(): Promise<Row[]> {
    return this.parts.get(Selection).rows() as Promise<Row[]>;
  }

  select(keys: Iterable<NodeKey>): void {
    this.parts.get(Selection).set(keys);
  }

  /** Opens the way to a node and scrolls there. False if there is none, or it is not loaded. */
  reveal(key: NodeKey): boolean {
    const node = this.parts.get(Hierarchy).shape().find(key);
    if (node) this.parts.get(Focus).follow(node);
    return !!node;
  }

  expandAll(): void {
    this.parts.get(Lines).openAll(true);
  }

  collapseAll(): void {
    this.parts.get(Store).commitEdit();
    this.parts.get(Lines).openAll(false);
  }

  /** Reads the source again. Pending changes, the view and an open editor stay. */
  refresh(): void {
    this.parts.get(Hierarchy).refresh();
  }

  /** What the Save button does. It resolves to false when the tree shows why it could not. */
  save(): Promise<boolean> {
    return this.parts.get(Saving).save();
  }
}
