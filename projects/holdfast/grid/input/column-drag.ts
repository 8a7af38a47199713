import { inject, Injectable, signal } from '@angular/core';
import { GUTTER } from '../columns/column';
import { Columns, PlacedColumn } from '../columns/columns';
import { Focus } from '../view/focus';
import { Viewport } from '../view/viewport';
import { followPress } from './follow-press';

/** Resizes and moves columns with the pointer. */
@Injectable()
export class ColumnDrag {
  private readonly columns = inject(Columns);
  private readonly viewport = inject(Viewport);
  private readonly focus = inject(Focus);

  readonly dragged = signal<string | undefined>(undefined);
  readonly target = signal<{ id: string; side: 'before' | 'after' } | undefined>(undefined, {
    equal: (a, b) => a?.id === b?.id,
  });

  /** Whether the last press became a drag, whose closing click is then no click. */
  hasMoved = false;

  resize(event: PointerEvent, { id, width, sticks }: PlacedColumn): void {
    const sign = this.viewport.isRtl === (sticks === 'end') ? 1 : -1;
    const move = (x: number) => {
      if (!this.hasMoved) this.columns.holdWidthsBefore(id);
      this.hasMoved = true;
      const wanted = this.columns.limit(width + sign * (x - event.clientX));
      if (wanted !== this.columns.preview()?.width) this.columns.preview.set({ id, width: wanted });
    };
    followPress(event, move, (isReleased) => {
      const preview = this.columns.preview();
      if (isReleased && preview) this.columns.change(id, { width: preview.width });
      this.columns.preview.set(undefined);
    });
  }

  move(event: PointerEvent, column: PlacedColumn): void {
    const move = (x: number) => {
      this.hasMoved = true;
      this.dragged.set(column.id);
      const over = this.columns.find(
        this.focus.cellOf(this.viewport.towards(x, event.clientY))?.column ?? '',
      );
      const isOther = over && over.id !== column.id && over.id !== GUTTER;
      this.target.set(
        isOther ? { id: over.id, side: over.index > column.index ? 'after' : 'before' } : undefined,
      );
    };
    followPress(event, move, (isReleased) => {
      const target = this.columns.find(this.target()?.id ?? '');
      if (isReleased && target) this.columns.move(column.id, target);
      this.dragged.set(undefined);
      this.target.set(undefined);
    });
  }
}
