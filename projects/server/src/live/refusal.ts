type Code =
  'unauthenticated' | 'forbidden' | 'invalid' | 'too-large' | 'too-many' | 'too-fast' | 'failed';

/** An error that the client is told of. */
export class Refusal extends Error {
  /** Socket.IO sends this property of an error that refuses a connection. */
  readonly data: { readonly code: Code; readonly message: string };

  constructor(code: Code, message: string) {
    super(`[holdfast] ${message}`);
    this.data = { code, message };
  }
}

/** The text of any other error may hold secrets, so it is reported, and not sent. */
export function toRefusal(error: unknown, report: (error: unknown) => void): Refusal {
  if (error instanceof Refusal) return error;
  report(error);
  return new Refusal('failed', 'The server could not do this.');
}
