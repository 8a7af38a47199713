export type LiveErrorCode =
  | 'offline'
  | 'unauthenticated'
  | 'forbidden'
  | 'invalid'
  | 'too-large'
  | 'too-many'
  | 'too-fast'
  | 'failed';

/** Why a connection, subscription or message was not taken. */
export class LiveError extends Error {
  override readonly name = 'LiveError';

  constructor(
    readonly code: LiveErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(`[holdfast] ${message}`, options);
  }
}

const PASSING: readonly LiveErrorCode[] = ['offline', 'unauthenticated', 'too-fast', 'failed'];

/** Whether the same request may succeed later. */
export function isPassing(error: unknown): boolean {
  return error instanceof LiveError && PASSING.includes(error.code);
}

export function offline(cause?: unknown): LiveError {
  return new LiveError('offline', 'There is no connection for live updates.', { cause });
}
