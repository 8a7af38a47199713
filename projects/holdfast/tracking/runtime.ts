/** A dependency of whatever computation reads it. */
export interface Cell {
  read(): void;
  changed(): void;
}

/** What tracking needs from a framework. */
export interface Runtime {
  createCell(): Cell;
  /** Runs `work` in a microtask that does not itself cause rendering. */
  defer(work: () => void): void;
}

/** For use with no framework. */
export const plainRuntime: Runtime = {
  createCell: () => ({ read: () => undefined, changed: () => undefined }),
  defer: (work) => queueMicrotask(work),
};
