import { computed, inject, Injectable } from '@angular/core';
import { clamp, Scroller, stepTo } from 'ngx-holdfast/collection';
import { DETAILS } from '../columns/column';
import { Columns } from '../columns/columns';
import { Lines } from '../data/lines';
import { GridInputs } from '../grid-inputs';
import { Cursor, Position } from '../state/cursor';
import { Store } from '../state/store';
import { Geometry } from './geometry';

@Injectable()
export class Viewport extends Scroller {
  private readonly inputs = inject(GridInputs);
  private readonly store = inject(Store);
  private readonly lines = inject(Lines);
  private readonly columns = inject(Columns);
  private readonly cursor = inject(Cursor);

  protected readonly width = this.columns.width;

  private readonly details = computed(
    () =>
      (this.inputs.detailTemplate() ? [...this.store.view().details] : [])
        .flatMap((id) => this.lines.indexOf(id) ?? [])
        .sort((a, b) => a - b),
    { equal: (a, b) => a.join() === b.join() },
  );

  readonly geometry = computed(() => {
    const { rowHeight, detailHeight } = this.inputs;
    if (!(rowHeight() >= 8 && detailHeight() >= 8)) {
      throw new RangeError("[holdfast] A grid's rowHeight and detailHeight are pixels, from 8.");
    }
    return new Geometry(this.lines.length(), rowHeight(), this.details(), detailHeight());
  });

  /** What is left for lines between the header and the footer. */
  readonly height = computed(() =>
    Math.max(this.outerHeight() - this.inputs.rowHeight() * (this.cursor.hasFooter() ? 2 : 1), 0),
  );

  /** Scrolls as little as it takes to show a cell. */
  reveal({ row, column: id }: Position): void {
    const [geometry, column] = [this.geometry(), this.columns.find(id)];
    const { rowHeight, detailHeight } = geometry;
    const [above, size] = id === DETAILS ? [rowHeight, detailHeight] : [0, rowHeight];
    const down =
      row < 0 ? 0 : stepTo(geometry.offsetOf(row) + above, size, this.top(), this.height());
    const { start, end } = this.columns.covered();
    const room = this.columns.room() - start - end;
    const along =
      !column || column.sticks ? 0 : stepTo(column.offset, column.width, this.left() + start, room);
    if (down || along) this.scrollBy(down, along);
  }

  /**
   * For a drag: the element nearest to a point, in the grid. It scrolls towards a point that is outside.
   *
   * @param isInBody Keeps to the lines between the header and the footer.
   */
  towards(x: number, y: number, isInBody = false): Element | null {
    const element = this.element as HTMLElement;
    const box = element.getBoundingClientRect();
    const [left, top] = [box.left + element.clientLeft, box.top + this.inputs.rowHeight()];
    const nearX = left + 1 + clamp(x - left - 1, element.clientWidth - 3);
    const height = Math.min(this.height(), this.geometry().height);
    const nearY = isInBody ? top + 2 + clamp(y - top - 2, height - 4) : y;
    if (nearX !== x || nearY !== y)
      this.scrollBy((y - nearY) / 2, (this.isRtl ? nearX - x : x - nearX) / 2);
    return element.ownerDocument.elementFromPoint(nearX, nearY);
  }
}
