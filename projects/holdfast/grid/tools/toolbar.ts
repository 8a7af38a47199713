import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { IconButton, SaveButton, UndoButtons } from 'ngx-holdfast/collection';
import { SearchBox, ɵDRAFT_PLACE } from 'ngx-holdfast/controls';
import { ɵisSearchable } from 'ngx-holdfast/query';
import { RowCommands } from '../commands/row-commands';
import { Undoing } from '../commands/undoing';
import { Lines } from '../data/lines';
import { GridInputs } from '../grid-inputs';
import { GridQuery } from '../state/grid-query';
import { Store } from '../state/store';
import { Wording } from '../texts';
import { Menus } from './menus';

@Component({
  selector: 'hf-grid-toolbar',
  imports: [IconButton, SaveButton, SearchBox, UndoButtons],
  viewProviders: [{ provide: ɵDRAFT_PLACE, useFactory: () => inject(Toolbar).draftPlace }],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'hf-toolbar' },
  templateUrl: './toolbar.html',
})
export class Toolbar {
  readonly draftPlace = computed(() => this.query.draftPlace());

  protected readonly inputs = inject(GridInputs);
  protected readonly store = inject(Store);
  protected readonly query = inject(GridQuery);
  protected readonly lines = inject(Lines);
  protected readonly rows = inject(RowCommands);
  protected readonly undoing = inject(Undoing);
  protected readonly menus = inject(Menus);
  protected readonly wording = inject(Wording);
  protected readonly texts = this.wording.texts;
  protected readonly canSearch = computed(() => this.store.model().fields.some(ɵisSearchable));
}
