import { computed, inject, Injectable } from '@angular/core';
import { PendingRows } from 'ngx-holdfast/forms';
import { unparsedKey } from 'ngx-holdfast/tracking';
import { Columns } from '../columns/columns';
import { Lines } from '../data/lines';
import { Row } from '../grid-inputs';
import { Notices } from '../notices';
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

  /** Under an open editor there may be earlier steps. */
  readonly canUndo = computed(() => this.store.changes().canUndo() || !!this.store.edit());
  readonly canRedo = computed(() => this.store.changes().canRedo());

  step(direction: 'undo' | 'redo'): void {
    const changes = this.store.changes();
    if (direction === 'undo') this.store.commitEdit();
    if (!(direction === 'undo' ? changes.canUndo() : changes.canRedo())) return;
    const before = this.marksOf(this.store.pending());
    changes[direction]();
    const after = this.marksOf(this.store.pending());
    const id = [...before.keys(), ...after.keys()].find(
      (each) => JSON.stringify(before.get(each)) !== JSON.stringify(after.get(each)),
    );
    const [was, now] = [before.get(id ?? ''), after.get(id ?? '')];
    const isLoaded = !!id?.startsWith('[');
    const column =
      (was && now) || isLoaded
        ? this.columns.shown().find(({ id }) => was?.[id] !== now?.[id])
        : undefined;
    const row = id === undefined ? id : this.lines.indexOf(id);
    if (row !== undefined) {
      this.cursor.set({ row, column: column?.id ?? this.cursor.active().column });
      // A button keeps the focus, so that it can be pressed again.
      if (this.focus.isOnCell()) this.focus.show();
      else this.viewport.reveal(this.cursor.active());
    }
    this.notices.say(
      this.texts()[direction === 'undo' ? 'undone' : 'redone'],
      isLoaded &&
        `${this.store.model().name} ${(JSON.parse(id as string) as unknown[]).join(', ')}`,
      column?.label ?? false,
    );
  }

  private marksOf(pending: PendingRows): Marks {
    const columns = this.columns
      .all()
      .flatMap(({ id, field }) => (field ? [[id, field.name]] : []));
    const cellsOf = (values: Row) =>
      Object.fromEntries(
        columns
          .filter(([, name]) => name in values || unparsedKey(name) in values)
          .map(([id, name]) => [id, String(values[unparsedKey(name)] ?? values[name])]),
      );
    return new Map([...pending].map(([id, { values }]) => [id, values ? cellsOf(values) : null]));
  }
}
