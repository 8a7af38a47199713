import { defineTask, RecordId, TaskDefinition, TaskOptions } from 'ngx-holdfast';
import { Marks, marks } from 'ngx-holdfast/collection';
import { pendingRows, PendingRows } from 'ngx-holdfast/forms';
import { Query } from 'ngx-holdfast/query';

/** What the person has changed of one column. */
export interface ColumnLayout {
  readonly width?: number;
  readonly pinned?: 'start' | 'end' | null;
  readonly hidden?: boolean;
}

export interface Place {
  /** Names the list of rows that the indexes count in. */
  readonly list: string;
  /** The first row on screen, and how many of its pixels are above the edge. */
  readonly top: number;
  readonly offset: number;
  readonly left: number;
  /** The active cell. */
  readonly row: number;
  readonly column: string;
}

declare const OF_GRID: unique symbol;

/** What a grid stores. Its inside is a stored format, and not for applications to read or write. */
export interface GridState {
  readonly pending: PendingRows;
  /** Opaque. It is named only so that a task can list it in its `view`. */
  readonly view: { readonly [OF_GRID]?: never };
}

/** The same, as the grid's parts see it. */
export interface StoredGrid extends GridState {
  readonly view: GridState['view'] & {
    /** `null` until the person changes the initial one. */
    query: Query | null;
    order: readonly string[];
    readonly columns: Map<string, ColumnLayout>;
    selection: Marks;
    expanded: Marks;
    readonly details: Set<string>;
    reviewing: boolean;
    place: Place | null;
  };
}

export type GridTask<Id extends RecordId = never> = TaskDefinition<GridState, Id>;

/** A grid's state as a part of your own task. List its `view` among the task's: `view: ['lines.view']`. */
export function gridState(): GridState {
  return blankGrid();
}

export function blankGrid(): StoredGrid {
  return {
    pending: pendingRows(),
    view: {
      query: null,
      order: [],
      columns: new Map(),
      selection: marks(),
      expanded: marks(),
      details: new Set(),
      reviewing: false,
      place: null,
    },
  };
}

/**
 * A task for a grid, where a key alone is not enough: for a title, an expiry, or one task per record.
 *
 * ```ts
 * const LINES = defineGridTask({ key: 'lines', title: (id) => `Lines of order ${id}` });
 * // <hf-grid [source]="lines" [task]="LINES.for(orderId())" />
 * ```
 */
export function defineGridTask<Id extends RecordId = RecordId>(
  options: Omit<TaskOptions<GridState, Id>, 'create' | 'view' | 'serializer'>,
): GridTask<Id> {
  return defineTask<GridState, Id>({ ...options, create: gridState, view: ['view'] });
}
