/** A dependency of whatever computation reads it. */
export interface Cell {
  read(): void;
  changed(): void;
}

/** What tracking needs from a framework. */
export interface Runtime {
  createCell(): Cell;
  /** Whether a computation is running that would depend on a cell. */
  isObserving(): boolean;
  /** Runs `work` in a microtask that does not itself cause rendering. */
  defer(work: () => void): void;
}

/** For use with no framework. */
export const plainRuntime: Runtime = {
  createCell: () => ({ read: () => undefined, changed: () => undefined }),
  isObserving: () => false,
  defer: (work) => queueMicrotask(work),
};
