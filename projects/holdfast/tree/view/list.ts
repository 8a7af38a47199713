import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  DestroyRef,
  effect,
  ElementRef,
  inject,
  untracked,
} from '@angular/core';
import { ɵRowDragging } from 'ngx-holdfast/controls';
import { injectDragHost } from '../commands/drag-host';
import { Editing } from '../commands/editing';
import { Hierarchy } from '../data/hierarchy';
import { Lines } from '../data/lines';
import { Cursor } from '../state/cursor';
import { Selection } from '../state/selection';
import { Store } from '../state/store';
import { TreeInputs } from '../tree-inputs';
import { Focus } from './focus';
import { Item } from './item';
import { Keyboard } from './keyboard';
import { Viewport } from './viewport';

/** Where all lines on screen are deeper than this, the rest of their indentation is left out. */
const DEEPEST_INDENT = 8;
const CONTROLS = 'hf-editor, a[href], button, input, select, textarea, label';

/** The element that scrolls, and has the role `tree`. */
@Component({
  selector: 'hf-tree-list',
  imports: [Item],
  hostDirectives: [Keyboard],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: {
    role: 'tree',
    '[attr.tabindex]': 'items().length ? -1 : 0',
    '[attr.aria-label]': 'inputs.label() ?? store.model().name',
    '[attr.aria-multiselectable]': `inputs.selection() === 'multiple' || inputs.selection() === 'checkbox' || null`,
    '[style.--_row.px]': 'inputs.rowHeight()',
  },
  template: `
    <div class="hf-nodes" [style.block-size.px]="viewport.bodyHeight()">
      @for (item of items(); track item.node.key) {
        <hf-tree-item [node]="item.node" [index]="item.index" [base]="base()" />
      }
    </div>
  `,
})
export class List {
  private readonly hierarchy = inject(Hierarchy);
  private readonly lines = inject(Lines);
  private readonly cursor = inject(Cursor);
  private readonly selection = inject(Selection);
  private readonly focus = inject(Focus);
  private readonly editing = inject(Editing);

  protected readonly inputs = inject(TreeInputs);
  protected readonly store = inject(Store);
  protected readonly viewport = inject(Viewport);

  protected readonly items = computed(() => {
    const nodes = this.lines.nodes();
    return this.viewport
      .linesWith(this.cursor.index())
      .map((index) => ({ index, node: nodes[index] }));
  });

  protected readonly base = computed(() => {
    const levels = this.viewport.linesWith(-1).map((index) => this.lines.describe(index).level);
    return levels.length ? Math.max(Math.min(...levels) - DEEPEST_INDENT, 0) : 0;
  });

  constructor() {
    const element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    const dragging = inject(ɵRowDragging, { optional: true });
    const [host, destroyRef] = [dragging && injectDragHost(element), inject(DestroyRef)];
    this.focus.watch(element);
    element.addEventListener('click', (event) => this.onClick(event));
    afterNextRender(() => {
      this.viewport.attach(element);
      if (host && dragging?.element === element.closest('hf-tree'))
        destroyRef.onDestroy(dragging.attach(host));
    });
    effect(() => this.loadOpenNodes());
  }

  /** After "expand all" only those on screen, or it would load the whole tree. */
  private loadOpenNodes(): void {
    const loader = this.hierarchy.loader();
    if (!loader || !this.store.ready()) return;
    const nodes = this.store.view().expanded.all
      ? this.items().map(({ node }) => node)
      : this.lines.nodes();
    const due = nodes.filter((node) => loader.isDue(node) && this.lines.isWanted(node));
    const { root } = this.hierarchy.shape();
    untracked(() =>
      [root, ...due].forEach((node) => loader.stateOf(node) || this.hierarchy.load(node)),
    );
  }

  private onClick(event: MouseEvent): void {
    const target = event.target as Element;
    const [node, before] = [this.lines.nodes()[this.focus.indexOf(target)], this.cursor.node()];
    const action = target.closest<HTMLElement>('[data-action]')?.dataset['action'];
    if (!node || (!action && target.closest(CONTROLS))) return;
    this.focus.goTo(node);
    if (action === 'retry') this.hierarchy.load(node);
    else if (action === 'open' && this.lines.canOpen(node))
      this.lines.open([node], !this.lines.isOpen(node));
    else if (action === 'check' || event.ctrlKey || event.metaKey) this.selection.toggle(node);
    else if (event.shiftKey) this.selection.extend(before ?? node, node);
    else if (event.detail !== 2) this.selection.only(node);
    else if (this.editing.canRename()) this.editing.rename();
    else this.inputs.activated.emit(this.hierarchy.rowOf(node));
  }
}
