import { inject, Injectable } from '@angular/core';
import { Problem, Row, Saver, Send } from 'ngx-holdfast/collection';
import { Hierarchy } from '../data/hierarchy';
import { Cursor } from '../state/cursor';
import { Store } from '../state/store';
import { NodeKey } from '../state/tree-task';
import { WORDING } from '../texts';
import { TreeInputs } from '../tree-inputs';
import { Focus } from '../view/focus';
import { Editing } from './editing';

@Injectable()
export class Saving extends Saver {
  private readonly inputs = inject(TreeInputs);
  private readonly store = inject(Store);
  private readonly hierarchy = inject(Hierarchy);
  private readonly cursor = inject(Cursor);
  private readonly focus = inject(Focus);
  private readonly editing = inject(Editing);
  private readonly own = inject(WORDING).texts;

  /** A node whose place is gone would make an orphan, or a loop. */
  override async save(): Promise<boolean> {
    const [lost] = this.hierarchy.shape().misplaced;
    if (!lost) return super.save();
    this.focus.goTo(lost);
    this.notices.fail(this.own().misplaced, `${this.hierarchy.labelOf(lost)}:`);
    return false;
  }

  protected intoArray(): Send<Row> | undefined {
    return this.inputs.source().intoArray?.(this.hierarchy.shape, this.texts().rowMissing);
  }

  protected afterSave(deleted: readonly Row[]): void {
    const [{ selected, expanded }, [key]] = [this.store.view(), this.store.model().key];
    for (const row of deleted)
      for (const keys of [selected, expanded.except]) keys.delete(row[key] as NodeKey);
    this.hierarchy.refresh();
  }

  protected indexAmong(problems: readonly Problem[]): number {
    const node = this.cursor.node();
    const id = node && this.store.changes().idOf(this.hierarchy.rowOf(node));
    return problems.findLastIndex((each) => each.id === id);
  }

  /** The dialog needs no node, so it also serves for one that is not loaded. */
  protected leadTo({ id, field }: Problem): void {
    const changes = this.store.changes();
    const row = changes.changed().find((each) => changes.idOf(each) === id);
    const node = this.hierarchy.nodeOf(row);
    this.focus.goTo(node);
    if (!row || changes.stateOf(row) === 'deleted') return;
    if (node && field === this.store.nameField().name && this.editing.canRename())
      this.editing.rename();
    else if (!node || field !== undefined) this.editing.edit(row, field);
  }
}
