import { NgTemplateOutlet } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { ICONS, errorText, Problems } from 'ngx-holdfast/collection';
import { Editor } from 'ngx-holdfast/controls';
import { Hierarchy } from '../data/hierarchy';
import { Lines } from '../data/lines';
import { Node } from '../data/nodes';
import { Search } from '../data/search';
import { patternOf } from '../data/term-pattern';
import { Cursor } from '../state/cursor';
import { Selection } from '../state/selection';
import { Store } from '../state/store';
import { WORDING } from '../texts';
import { TreeInputs } from '../tree-inputs';
import { Viewport } from './viewport';

const NOTES = {
  added: 'stateAdded',
  moved: 'stateMoved',
  edited: 'stateChanged',
  deleted: 'stateChanged',
} as const;

/** Text in turns of what no term matches and what one does. */
function split(text: string, terms: readonly string[]): string[] {
  if (!terms.length) return [text];
  return text.split(new RegExp(`(${terms.map(patternOf).join('|')})`, 'iu'));
}

@Component({
  selector: 'hf-tree-item',
  imports: [Editor, NgTemplateOutlet],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './item.html',
  host: {
    role: 'treeitem',
    '[class.hf-active]': 'isActive()',
    '[class.hf-editing]': 'isRenamed()',
    '[style.top.px]': 'top()',
    '[style.--_level]': 'place().level - 1 - base()',
    '[attr.tabindex]': 'isActive() ? 0 : -1',
    '[attr.data-line]': 'index()',
    '[attr.data-state]': 'change()',
    '[attr.aria-level]': 'place().level',
    '[attr.aria-posinset]': 'place().place',
    '[attr.aria-setsize]': 'place().siblings',
    '[attr.aria-expanded]': 'isOpen()',
    '[attr.aria-busy]': `loading() === 'loading' || null`,
    '[attr.aria-selected]': `mode() === 'single' || mode() === 'multiple' ? selected() : null`,
    '[attr.aria-checked]': `mode() === 'checkbox' ? selected() : null`,
    '[attr.aria-description]': 'note()',
  },
})
export class Item {
  readonly node = input.required<Node>();
  readonly index = input.required<number>();
  /** How many levels of indentation are left out. */
  readonly base = input.required<number>();

  private readonly inputs = inject(TreeInputs);
  private readonly hierarchy = inject(Hierarchy);
  private readonly lines = inject(Lines);
  private readonly search = inject(Search);
  private readonly cursor = inject(Cursor);
  private readonly selection = inject(Selection);
  private readonly viewport = inject(Viewport);
  private readonly problems = inject(Problems);

  protected readonly store = inject(Store);
  protected readonly texts = inject(WORDING).texts;
  protected readonly icon = ICONS.next;
  protected readonly mode = this.selection.mode;
  protected readonly errorText = errorText;

  protected readonly row = computed(() => this.hierarchy.rowOf(this.node()));
  protected readonly place = computed(() => this.lines.describe(this.index()));
  protected readonly top = computed(
    () => this.index() * this.inputs.rowHeight() - this.viewport.shift(),
  );
  protected readonly isActive = computed(() => this.cursor.node() === this.node());
  protected readonly isOpen = computed(() =>
    this.lines.canOpen(this.node()) ? this.lines.isOpen(this.node()) : null,
  );
  protected readonly selected = computed(() => this.selection.stateOf(this.node()));
  protected readonly change = computed(() => this.hierarchy.changed().get(this.node().key));
  protected readonly loading = computed(() =>
    this.isOpen() ? this.hierarchy.loader()?.stateOf(this.node()) : undefined,
  );
  protected readonly isRenamed = computed(
    () => this.store.edit()?.mode === 'cell' && this.store.editedRow() === this.row(),
  );

  protected readonly parts = computed(() => {
    // A refresh may give the same node another row.
    this.hierarchy.shape();
    return split(this.hierarchy.labelOf(this.node()), this.search.terms());
  });

  protected readonly problem = computed(() => {
    if (!this.change()) return undefined;
    if (this.hierarchy.shape().misplaced.has(this.node())) return this.texts().misplaced;
    const first = this.problems.of(this.row()).at(0);
    return first && this.problems.describe(first);
  });

  protected readonly note = computed(() => {
    const change = this.change();
    return change && this.texts()[NOTES[change]];
  });

  protected readonly template = computed(() => {
    const passes = (test: '' | ((row: never) => boolean)) => !test || test(this.row() as never);
    return this.inputs.nodeTemplates().find((each) => passes(each.hfNode()))?.template;
  });

  protected readonly editorTemplate = computed(
    () =>
      this.inputs.editorTemplates().find((each) => each.hfField() === this.store.nameField().name)
        ?.template,
  );

  protected readonly context = computed(() => ({
    $implicit: this.row(),
    level: this.place().level,
    expanded: !!this.isOpen(),
    state: this.store.changes().stateOf(this.row()),
  }));
}
