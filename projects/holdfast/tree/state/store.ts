import { computed, inject, Injectable } from '@angular/core';
import { Draft } from 'ngx-holdfast/collection';
import { Field } from 'ngx-holdfast/model';
import { TreeInputs } from '../tree-inputs';
import { treeState, TreeState } from './tree-task';

@Injectable()
export class Store extends Draft<TreeState> {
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

  constructor() {
    super(inject(TreeInputs), treeState);
  }
}
