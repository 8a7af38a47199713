import { Component } from '@angular/core';
import { defineModel } from 'ngx-holdfast/model';
import { flatTree, Tree } from 'ngx-holdfast/tree';

const SUPPLY = defineModel({
  name: 'Supply',
  key: 'id',
  fields: { id: { kind: 'integer' }, name: { kind: 'text' }, parent: { kind: 'integer' } },
});

@Component({
  selector: 'app-supplies-page',
  imports: [Tree],
  template: '<hf-tree task="supplies" [source]="supplies" />',
})
export class SuppliesPage {
  protected readonly supplies = flatTree(
    SUPPLY,
    [
      { id: 1, name: 'Galley', parent: null },
      { id: 2, name: 'Flour', parent: 1 },
      { id: 3, name: 'Deck', parent: null },
    ],
    { parent: 'parent' },
  );
}
