import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { SearchBox } from 'ngx-holdfast/controls';
import { ɵisSearchable } from 'ngx-holdfast/query';
import { RowCommands } from '../commands/row-commands';
import { Saving } from '../commands/saving';
import { Undoing } from '../commands/undoing';
import { Lines } from '../data/lines';
import { GridInputs } from '../grid-inputs';
import { GridQuery } from '../state/grid-query';
import { Store } from '../state/store';
import { Wording } from '../texts';
import { Menus } from './menus';
import { Tool } from './tool';

@Component({
  selector: 'hf-grid-toolbar',
  imports: [SearchBox, Tool],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './toolbar.html',
})
export class Toolbar {
  protected readonly inputs = inject(GridInputs);
  protected readonly store = inject(Store);
  protected readonly query = inject(GridQuery);
  protected readonly lines = inject(Lines);
  protected readonly rows = inject(RowCommands);
  protected readonly undoing = inject(Undoing);
  protected readonly saving = inject(Saving);
  protected readonly menus = inject(Menus);
  protected readonly wording = inject(Wording);
  protected readonly texts = this.wording.texts;
  protected readonly canSearch = computed(() => this.store.model().fields.some(ɵisSearchable));
}
