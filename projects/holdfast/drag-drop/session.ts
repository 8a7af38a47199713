import { Dragged, Target } from './dragged';
import { Markers } from './markers';
import { Zone } from './zone';

/** One drag, as the pointer and the keys see it. */
export interface Session {
  readonly dragged: Dragged;
  /** Of the item that the drag began at. */
  readonly index: number;
  readonly label: string;
  /** Those that take the items, in the order of the page. */
  readonly zones: readonly Zone[];
  readonly markers: Markers;
  /** Aborted when the drag is over. */
  readonly signal: AbortSignal;
  /** Where a drop would land now. */
  readonly target: Target | undefined;
  aim(target: Target | undefined): void;
  /** Tells a screen reader of the target. */
  describe(): void;
  drop(wantsCopy: boolean): void;
  cancel(): void;
}
