import { computed, inject, Injectable, untracked } from '@angular/core';
import { CollectionStore } from 'ngx-holdfast/collection';
import { GridInputs } from '../grid-inputs';
import { blankGrid, StoredGrid } from './grid-task';

@Injectable()
export class Store extends CollectionStore<StoredGrid> {
  /** Where the edited row stays until its editor closes: the place is stored as that opens. */
  readonly editedLine = computed(() =>
    this.edit() ? untracked(() => this.view().place?.row ?? 0) : 0,
  );

  constructor() {
    super(inject(GridInputs), blankGrid);
  }
}
