import { defineTask, RecordId, TaskDefinition, TaskOptions } from 'ngx-holdfast';
import { pendingRows, PendingRows } from 'ngx-holdfast/forms';
import { Query } from 'ngx-holdfast/query';

/** What the person has changed of one column. */
export interface ColumnLayout {
  readonly width?: number;
  readonly pinned?: 'start' | 'end' | null;
  readonly hidden?: boolean;
}

/** All or nothing, with exceptions. */
export interface Marks {
  readonly all: boolean;
  readonly except: Set<string>;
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

/** A grid's task. This is a stored format: add to it, and change nothing. */
export interface GridState {
  readonly pending: PendingRows;
  readonly view: {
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

export const marks = (all = false): Marks => ({ all, except: new Set() });

export function isMarked({ all, except }: Marks, id: string): boolean {
  return except.has(id) !== all;
}

export function setMark({ all, except }: Marks, id: string, isOn: boolean): void {
  if (isOn === all) except.delete(id);
  else except.add(id);
}

export function gridState(): GridState {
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
