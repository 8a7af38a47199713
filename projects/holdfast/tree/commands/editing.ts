import { computed, effect, inject, Injectable, untracked } from '@angular/core';
import { Row } from 'ngx-holdfast/collection';
import { ɵValidation } from 'ngx-holdfast/forms';
import { Hierarchy } from '../data/hierarchy';
import { Search } from '../data/search';
import { Cursor } from '../state/cursor';
import { Store } from '../state/store';
import { TreeInputs } from '../tree-inputs';
import { Focus } from '../view/focus';

/** Renames the active node in its line, or edits all its fields in a dialog. */
@Injectable()
export class Editing {
  private readonly inputs = inject(TreeInputs);
  private readonly store = inject(Store);
  private readonly hierarchy = inject(Hierarchy);
  private readonly search = inject(Search);
  private readonly cursor = inject(Cursor);
  private readonly focus = inject(Focus);
  private readonly validation = inject(ɵValidation);

  /** Children refer to a node's key, and only a move can tell that a new parent makes no loop. */
  readonly locked = computed(() => {
    const { model, parent, order } = this.inputs.source();
    return [...model.key, parent, ...(order === undefined ? [] : [order])];
  });

  readonly canRename = computed(() => {
    const { name, readOnly } = this.store.nameField();
    return !this.inputs.readOnly() && !readOnly && !this.locked().includes(name);
  });

  constructor() {
    effect(() => {
      if (this.store.edit() && this.inputs.readOnly()) untracked(() => this.store.commitEdit());
    });
  }

  rename(): void {
    const node = this.cursor.node();
    if (!node || !this.canRename()) return;
    this.focus.activate(node);
    this.search.pin(node.key);
    this.hierarchy.rememberWayTo(node);
    this.store.openEdit('cell', this.hierarchy.rowOf(node));
    (this.focus.show() as Partial<HTMLInputElement> | undefined)?.select?.();
  }

  /** @param field Has the focus at first. */
  edit(row: Row | undefined = this.activeRow(), field?: string): void {
    if (!row || this.inputs.readOnly()) return;
    this.search.pin(row[this.store.model().key[0]]);
    this.hierarchy.rememberWayTo(this.hierarchy.nodeOf(row));
    this.store.openEdit('dialog', row);
    if (field !== undefined) this.validation.focus(this.store.model(), { row, field });
    this.focus.show();
  }

  commit(): void {
    this.focus.goTo(this.cursor.node());
  }

  /** Takes back what was typed since the editor opened. */
  cancel(): void {
    const node = this.cursor.node();
    this.store.edit()?.transaction.rollback();
    this.focus.goTo(node);
  }

  private activeRow(): Row | undefined {
    const node = this.cursor.node();
    return node && this.hierarchy.rowOf(node);
  }
}
