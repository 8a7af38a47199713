import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Columns } from '../columns/columns';
import { GridQuery } from '../state/grid-query';
import { Wording } from '../texts';
import { Menus } from './menus';

/** Shows and hides columns. */
@Component({
  selector: 'hf-grid-columns',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="hf-section hf-list">
      @for (column of columns.all(); track column.id) {
        <label class="hf-item">
          <input
            type="checkbox"
            [checked]="!column.hidden"
            [disabled]="!column.hidden && !columns.canHide()"
            (change)="columns.change(column.id, { hidden: !column.hidden })"
          />
          {{ column.label }}
        </label>
      }
    </div>
    <div class="hf-section">
      <button type="button" class="hf-item" (click)="reset()">{{ texts().resetView }}</button>
    </div>
  `,
})
export class ColumnsMenu {
  private readonly query = inject(GridQuery);
  private readonly menus = inject(Menus);

  protected readonly columns = inject(Columns);
  protected readonly texts = inject(Wording).texts;

  protected reset(): void {
    this.columns.reset();
    this.query.reset();
    this.menus.close();
  }
}
