import { inject, Injectable } from '@angular/core';
import { Columns } from '../columns/columns';
import { Lines } from '../data/lines';
import { Notices } from '../notices';
import { Cursor, HEADER } from '../state/cursor';
import { GridQuery } from '../state/grid-query';
import { isMarked, setMark } from '../state/grid-task';
import { Selection } from '../state/selection';
import { Store } from '../state/store';
import { Wording } from '../texts';
import { Focus } from '../view/focus';
import { assertWithin } from './limits';

/** What the active cell does to the view, for a key or a click. */
@Injectable()
export class CellActions {
  private readonly store = inject(Store);
  private readonly query = inject(GridQuery);
  private readonly lines = inject(Lines);
  private readonly columns = inject(Columns);
  private readonly cursor = inject(Cursor);
  private readonly selection = inject(Selection);
  private readonly focus = inject(Focus);
  private readonly notices = inject(Notices);
  private readonly wording = inject(Wording);

  /** Opens or closes a group, or a row's details. */
  open(isOpen?: boolean): void {
    const { id, group } = this.lines.at(this.cursor.active().row);
    const { expanded, details } = this.store.view();
    if (group) setMark(expanded, group.id, isOpen ?? !isMarked(expanded, group.id));
    else if (id !== undefined && !details.delete(id)) details.add(id);
  }

  /** Selects the rows of the range, or all from the header. If they are selected, it undoes that. */
  select(): Promise<void> {
    return this.notices.attempt(async () => {
      const [range, { row }] = [this.cursor.range(), this.cursor.active()];
      if (row === HEADER) this.selection.setAll(!this.selection.isAll());
      else if (range) {
        assertWithin(this.wording, range.bottom - range.top + 1);
        const found = this.lines.rows(range.top, range.bottom);
        const rows = Array.isArray(found) ? found : await found;
        const ids = rows.map((each) => this.store.changes().idOf(each));
        this.selection.set(ids, !ids.every((id) => this.selection.has(id)));
      }
      this.notices.announce(
        this.wording.texts().selectedCount(this.wording.number(this.selection.count())),
      );
    });
  }

  sort(isAdded: boolean): void {
    const field = this.columns.find(this.cursor.active().column)?.field;
    if (field?.sortable) this.query.cycleSort(field.name, isAdded);
  }

  resize(id: string, by: number): void {
    const column = this.columns.find(id);
    if (!column) return;
    const width = this.columns.limit(column.width + by);
    this.columns.holdWidthsBefore(id);
    this.columns.change(id, { width });
    this.notices.announce(
      this.wording.texts().columnResized(column.label, this.wording.number(width)),
    );
  }

  move(id: string, step: number): void {
    const column = this.columns.find(id);
    const target = column && this.columns.shown()[column.index + step];
    if (!target) return;
    const hadFocus = this.focus.isOnCell();
    this.columns.move(id, target);
    const place = this.wording.number((this.columns.find(id)?.index ?? 0) + 1);
    this.notices.announce(this.wording.texts().columnMoved(column.label, place));
    if (hadFocus) this.focus.show();
  }
}
