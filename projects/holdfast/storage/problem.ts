export type ProblemCode =
  /** A value in the state cannot be stored. The rest is. */
  | 'unstorable-value'
  /** An instance will come back without its methods. */
  | 'unregistered-class'
  /** A write went around tracking. Reported in development mode only. */
  | 'untracked-write'
  /** A file's bytes had not been stored, and its place holds `null`. */
  | 'missing-file'
  /** The task's store failed, and another took over. */
  | 'fallback-store'
  /** No store takes the latest edits, or the state is past the size limit. */
  | 'not-saved'
  /** A draft does not reach the server, or this device, for a reason that waiting does not cure. */
  | 'not-synced'
  /** A store could not be read. Reading is tried again. */
  | 'read-failed'
  /** A draft was restored up to its last whole edit. */
  | 'torn-journal'
  /** A draft is set aside, for the reason of the same name in `DraftCondition`. */
  | 'damaged'
  | 'locked'
  | 'newer-release'
  | 'migration-failed';

/** Something that went wrong with saving or restoring. */
export interface Problem {
  readonly code: ProblemCode;
  /** For developers: what happened, where, and what to do. */
  readonly message: string;
  /** The key of the task. */
  readonly key?: string;
  /** The place in the state, as in `lines[2].price`. */
  readonly path?: string;
  readonly cause?: unknown;
}

export function taskProblem(
  code: ProblemCode,
  key: string,
  text: string,
  cause?: unknown,
): Problem {
  return { code, key, cause, message: `[holdfast] Task "${key}" ${text}` };
}

export function reasonOf(cause: unknown): string {
  return cause instanceof Error ? `${cause.name}: ${cause.message}` : String(cause);
}
