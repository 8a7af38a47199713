import { inject, Injectable } from '@angular/core';
import { Problem, Row, Saver } from 'ngx-holdfast/collection';
import { SavedRow, SendChanges } from 'ngx-holdfast/forms';
import { isTemporaryKey } from 'ngx-holdfast/model';
import { Hierarchy } from '../data/hierarchy';
import { Search } from '../data/search';
import { newParentsOf } from '../state/change-order';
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
  protected readonly store = inject(Store);
  private readonly hierarchy = inject(Hierarchy);
  private readonly search = inject(Search);
  private readonly cursor = inject(Cursor);
  private readonly focus = inject(Focus);
  private readonly editing = inject(Editing);
  private readonly own = inject(WORDING).texts;

  constructor() {
    super();
    this.store.onAccepted = ({ added }, saved) => {
      this.hadChanges = false;
      if (!added.length) return;
      this.followKeys(saved);
      this.hierarchy.refresh();
    };
  }

  /** A node whose place is gone would make an orphan, or a loop. */
  override async save(): Promise<boolean> {
    const [lost] = this.hierarchy.shape().misplaced;
    if (!lost) return super.save();
    this.focus.goTo(lost);
    this.notices.fail(this.own().misplaced, `${this.hierarchy.labelOf(lost)}:`);
    return false;
  }

  /** New parents go first, a level at a time, and then all the rest in one batch. */
  protected override async throughSource(save: () => Promise<boolean>): Promise<boolean> {
    const [changes, links] = [this.store.changes(), this.store.links()];
    while (newParentsOf(changes.changeSet(), links)) {
      this.store.part = (all) => newParentsOf(all, links) ?? all;
      if (!(await save().finally(() => (this.store.part = undefined)))) return false;
    }
    return save();
  }

  protected intoArray(): SendChanges<Row> | undefined {
    return this.inputs.source().intoArray?.(this.hierarchy.shape, this.texts().rowMissing);
  }

  protected afterSave(deleted: readonly Row[]): void {
    const [{ selected, expanded }, [key]] = [this.store.view(), this.store.model().key];
    for (const row of deleted)
      for (const keys of [selected, expanded.except]) keys.delete(row[key] as NodeKey);
  }

  protected refresh(): void {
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

  /** An added node stays open, selected and active under the key that a save gives it. */
  private followKeys(saved: readonly SavedRow[]): void {
    const [{ selected, expanded, parents }, { key }] = [this.store.view(), this.store.links()];
    const realKeys = new Map<NodeKey, NodeKey>();
    for (const row of saved) {
      const [old, real] = [row.key, row.values].map(
        (each) => (each as Row)[key] as NodeKey | undefined,
      );
      if (isTemporaryKey(old) && real !== undefined) realKeys.set(old as NodeKey, real);
    }
    for (const [old, real] of realKeys) {
      for (const keys of [selected, expanded.except]) if (keys.delete(old)) keys.add(real);
      if (this.cursor.wanted() === old) this.cursor.wanted.set(real);
      if (this.search.pinned().has(old)) this.search.pin(real);
    }
    for (const link of [...parents].filter((keys) => keys.some((each) => realKeys.has(each)))) {
      const [child, parent] = link.map((each) => realKeys.get(each) ?? each);
      parents.delete(link[0]);
      parents.set(child, parent);
    }
  }
}
