import { inject, Injectable } from '@angular/core';
import { Notices } from 'ngx-holdfast/collection';
import { unparsedKey } from 'ngx-holdfast/tracking';
import { Column } from '../columns/column';
import { Columns } from '../columns/columns';
import { Lines } from '../data/lines';
import { isLoadedId, keyPartsOf } from '../data/row-ids';
import { Row } from '../grid-inputs';
import { Cursor } from '../state/cursor';
import { Store } from '../state/store';
import { Wording } from '../texts';
import { Focus } from '../view/focus';
import { Viewport } from '../view/viewport';

/** For each changed row, its changed cells as text. A deleted row has `null`. */
type Marks = Map<string, Row | null>;

/** Undo and redo, which lead to the cell that they have changed. */
@Injectable()
export class Undoing {
  private readonly store = inject(Store);
  private readonly lines = inject(Lines);
  private readonly columns = inject(Columns);
  private readonly cursor = inject(Cursor);
  private readonly viewport = inject(Viewport);
  private readonly focus = inject(Focus);
  private readonly notices = inject(Notices);
  private readonly texts = inject(Wording).texts;

  step(direction: 'undo' | 'redo'): void {
    const changes = this.store.changes();
    if (direction === 'undo') this.store.commitEdit();
    if (!(direction === 'undo' ? changes.canUndo() : changes.canRedo())) return;
    const before = this.marks();
    changes[direction]();
    const { id, column } = this.firstDifference(before, this.marks());
    const row = id === undefined ? id : this.lines.indexOf(id);
    if (row !== undefined) {
      this.cursor.set({ row, column: column?.id ?? this.cursor.active().column });
      // A button keeps the focus, so that it can be pressed again.
      if (this.focus.isOnCell()) this.focus.show();
      else this.viewport.reveal(this.cursor.active());
    }
    this.notices.say(
      this.texts()[direction === 'undo' ? 'undone' : 'redone'],
      !!id && isLoadedId(id) && `${this.store.model().name} ${keyPartsOf(id).join(', ')}`,
      column?.label ?? false,
    );
  }

  /** An added row that has come or gone has no column. */
  private firstDifference(before: Marks, after: Marks): { id?: string; column?: Column } {
    const id = [...before.keys(), ...after.keys()].find(
      (each) => JSON.stringify(before.get(each)) !== JSON.stringify(after.get(each)),
    );
    if (id === undefined) return {};
    const [was, now] = [before.get(id), after.get(id)];
    if (!isLoadedId(id) && !(was && now)) return { id };
    return { id, column: this.columns.shown().find((each) => was?.[each.id] !== now?.[each.id]) };
  }

  private marks(): Marks {
    const columns = this.columns
      .all()
      .flatMap(({ id, field }) => (field ? [[id, field.name]] : []));
    const cellsOf = (values: Row) =>
      Object.fromEntries(
        columns
          .filter(([, name]) => name in values || unparsedKey(name) in values)
          .map(([id, name]) => [id, String(values[unparsedKey(name)] ?? values[name])]),
      );
    return new Map(
      [...this.store.pending()].map(([id, { values }]) => [id, values ? cellsOf(values) : null]),
    );
  }
}
