import { computed, effect, inject, Injectable, untracked } from '@angular/core';
import { Columns, PlacedColumn } from '../columns/columns';
import { Lines } from '../data/lines';
import { Loader } from '../data/loader';
import { Cursor } from '../state/cursor';
import { Store } from '../state/store';
import { Viewport } from './viewport';

/** Rendered beyond each edge, so that scrolling shows no gap before the next frame. */
const EXTRA_PIXELS = 200;

/** Where a column's cells go in their row. */
export interface Slot {
  readonly column: PlacedColumn;
  /** The room of the columns before it that are not rendered. */
  readonly gap?: number;
  /** For a pinned one, its distance from that edge. */
  readonly start?: number;
  readonly end?: number;
  readonly isNumber: boolean;
  /** For the innermost of the pinned ones, the side that they are on. */
  readonly edge?: PlacedColumn['sticks'];
}

const SAME_NUMBERS = { equal: (a: number[], b: number[]) => a.join() === b.join() };

/** The lines and columns that are in the DOM: those on screen, and those of the active cell. */
@Injectable()
export class Rendered {
  private readonly store = inject(Store);
  private readonly list = inject(Lines);
  private readonly columns = inject(Columns);
  private readonly cursor = inject(Cursor);
  private readonly viewport = inject(Viewport);

  readonly lines = computed(() => this.viewport.linesWith(this.cursor.active().row), SAME_NUMBERS);

  private readonly indexes = computed(() => {
    const from = this.viewport.left() - EXTRA_PIXELS;
    const to = from + this.columns.room() + 2 * EXTRA_PIXELS;
    const active = this.cursor.active().column;
    const isWhole = this.store.edit()?.mode === 'row';
    const isNeeded = ({ id, sticks, offset, width }: PlacedColumn) =>
      isWhole || sticks || id === active || (offset + width > from && offset < to);
    return this.columns
      .shown()
      .filter(isNeeded)
      .map(({ index }) => index);
  }, SAME_NUMBERS);

  readonly slots = computed((): readonly Slot[] => {
    const [shown, total] = [this.columns.shown(), this.columns.width()];
    let reached = 0;
    return this.indexes().map((index) => {
      const column = shown[index];
      const { offset, width, sticks, field } = column;
      const gap = offset - reached || undefined;
      reached = offset + width;
      const inner = shown[index + (sticks === 'start' ? 1 : -1)] as PlacedColumn | undefined;
      return {
        column,
        gap,
        start: sticks === 'start' ? offset : undefined,
        end: sticks === 'end' ? total - reached : undefined,
        isNumber: field?.type === 'number',
        edge: inner?.sticks === sticks ? undefined : sticks,
      };
    });
  });

  constructor() {
    const loader = inject(Loader);
    effect(() => {
      const [lines] = [this.lines(), loader.result(), this.list.outline(), this.list.name()];
      this.list.drafts();
      this.list.arrangement();
      untracked(() => this.list.want(lines));
    });
  }
}
