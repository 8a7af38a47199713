import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Columns } from '../columns/columns';
import { Wording } from '../texts';
import { ActionsMenu } from './actions-menu';
import { ColumnMenu } from './column-menu';
import { ColumnsMenu } from './columns-menu';
import { Menus } from './menus';
import { Popup } from './popup';

/** Shows the open menu, outside the element with the role `grid`. */
@Component({
  selector: 'hf-grid-menu',
  imports: [ActionsMenu, ColumnMenu, ColumnsMenu, Popup],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @for (menu of open(); track menu.anchor) {
      @if (menu.kind === 'actions') {
        <hf-grid-actions [hfGridPopup]="menu.anchor" [attr.aria-label]="texts().moreActions" />
      } @else if (menu.kind === 'columns') {
        <hf-grid-columns [hfGridPopup]="menu.anchor" [attr.aria-label]="texts().columns" />
      } @else if (columns.find(menu.column ?? ''); as column) {
        <hf-grid-column-menu
          [hfGridPopup]="menu.anchor"
          [column]="column"
          [attr.aria-label]="texts().columnMenu(column.label)"
        />
      }
    }
  `,
})
export class MenuOutlet {
  private readonly menus = inject(Menus);

  protected readonly columns = inject(Columns);
  protected readonly texts = inject(Wording).texts;
  /** None or one, so that each opening gets a new view. */
  protected readonly open = computed(() => [this.menus.current() ?? []].flat());
}
