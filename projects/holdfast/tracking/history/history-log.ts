import { isObject } from '../contents';
import { Edit } from '../edit';
import type { Graph } from '../graph';

/** Where an open transaction began. */
export interface Marker {
  readonly op: 'begin';
  readonly name?: string;
  readonly scope?: object;
  /** For a loaded row, `scope` is the map of pending changes, and this is the row's key in it. */
  readonly key?: string;
  /** A copy of that row, which has no entry until it is changed. */
  readonly row?: object;
  readonly id: number;
}

/** `null` starts a step, and the edits after it undo that step, last first. */
export type LogEntry = Edit | Marker | null;

export function isMarker(entry: LogEntry | undefined): entry is Marker {
  return isObject(entry) && entry.op === 'begin';
}

export function isEdit(entry: LogEntry | undefined): entry is Edit {
  return isObject(entry) && entry.op !== 'begin';
}

/** The undo and redo stacks. They are objects of the graph, so they are stored and shared with it. */
export class HistoryLog {
  constructor(
    private readonly graph: Graph,
    readonly undo: LogEntry[] = [],
    readonly redo: LogEntry[] = [],
  ) {}

  get isEmpty(): boolean {
    return !this.undo.length && !this.redo.length;
  }

  owns(object: object): boolean {
    return object === this.undo || object === this.redo;
  }

  splice(stack: LogEntry[], index: number, remove: number, items: LogEntry[] = []): void {
    if (remove || items.length)
      this.graph.apply({ op: 'splice', target: stack, index, remove, items });
  }

  /** Forgets the steps, except those that an open transaction may have to roll back. */
  clear(): void {
    const open = this.undo.findIndex(isMarker);
    this.splice(this.undo, 0, open < 0 ? this.undo.length : open);
    this.splice(this.redo, 0, this.redo.length);
  }

  reset(): void {
    for (const stack of [this.undo, this.redo]) this.splice(stack, 0, stack.length);
  }
}
