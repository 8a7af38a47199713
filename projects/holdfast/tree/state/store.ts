import { computed, inject, Injectable } from '@angular/core';
import { CollectionStore, Row } from 'ngx-holdfast/collection';
import { ChangeSet, PendingRows, PendingTracker, SavedRow } from 'ngx-holdfast/forms';
import { Field, Model } from 'ngx-holdfast/model';
import { TreeInputs } from '../tree-inputs';
import { inStorableOrder, Links } from './change-order';
import { blankTree, StoredTree } from './tree-task';

@Injectable()
export class Store extends CollectionStore<StoredTree> {
  private readonly own = inject(TreeInputs);

  /** The field that names a node. */
  readonly nameField = computed((): Field => {
    const [model, name, { parent }] = [this.model(), this.own.nameField(), this.own.source()];
    const isName = (field: Field) =>
      field.type === 'text' &&
      !field.hidden &&
      !field.secret &&
      ![...model.key, parent].includes(field.name);
    return name === undefined
      ? (model.fields.find(isName) ?? model.field(model.key[0]))
      : model.field(name);
  });

  readonly links = computed((): Links => ({
    key: this.model().key[0],
    parent: this.own.source().parent,
  }));

  /** While it is set, it chooses what the change set holds. */
  part?: (changes: ChangeSet<Row>) => ChangeSet<Row>;
  /** Hears of each save that has arrived, whoever has made it. */
  onAccepted?: (sent: ChangeSet<Row>, saved: readonly SavedRow[]) => void;

  constructor() {
    super(inject(TreeInputs), blankTree);
  }

  protected override track(model: Model<Row>, pending: PendingRows): PendingTracker<Row> {
    const tracker = super.track(model, pending);
    const [changeSet, accept] = [tracker.changeSet.bind(tracker), tracker.accept.bind(tracker)];
    return Object.assign(tracker, {
      changeSet: () => {
        const changes = inStorableOrder(changeSet(), this.links());
        return this.part?.(changes) ?? changes;
      },
      accept: (sent: ChangeSet<Row>, saved: readonly SavedRow[] = []) => {
        accept(sent, saved);
        this.onAccepted?.(sent, saved);
      },
    });
  }
}
