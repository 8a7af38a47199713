import { NgTemplateOutlet } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { GUTTER } from '../columns/column';
import { filteredFields } from '../columns/column-filters';
import { GridInputs } from '../grid-inputs';
import { ColumnDrag } from '../input/column-drag';
import { Cursor, HEADER } from '../state/cursor';
import { GridQuery } from '../state/grid-query';
import { Selection } from '../state/selection';
import { Wording } from '../texts';
import { Cell } from './cell';
import { ICONS } from './icons';
import { Rendered } from './rendered';

@Component({
  selector: 'hf-grid-header',
  imports: [Cell, NgTemplateOutlet],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'hf-tr', role: 'row', 'aria-rowindex': '1', '[attr.data-line]': 'line' },
  templateUrl: './header-row.html',
})
export class HeaderRow {
  private readonly query = inject(GridQuery);
  private readonly cursor = inject(Cursor);
  private readonly slots = inject(Rendered).slots;

  protected readonly inputs = inject(GridInputs);
  protected readonly selection = inject(Selection);
  protected readonly drag = inject(ColumnDrag);
  protected readonly wording = inject(Wording);
  protected readonly texts = this.wording.texts;
  protected readonly icons = ICONS;
  protected readonly line = HEADER;
  protected readonly gutter = GUTTER;

  protected readonly active = computed(() => {
    const { row, column } = this.cursor.active();
    return row === HEADER ? column : undefined;
  });

  protected readonly cells = computed(() => {
    const { sort = [], filter } = this.query.current();
    const filtered = filteredFields(filter);
    return this.slots().map((slot) => {
      const { id, field } = slot.column;
      const place = sort.findIndex((key) => key.field === field?.name);
      const direction = sort[place]?.descending ? 'descending' : 'ascending';
      return {
        slot,
        direction: place < 0 ? undefined : (direction as 'ascending' | 'descending'),
        place: place >= 0 && sort.length > 1 ? this.wording.number(place + 1) : '',
        isFiltered: !!field && filtered.includes(field.name),
        template: this.inputs.headerTemplates().find((each) => each.hfHeader() === id)?.template,
      };
    });
  });
}
