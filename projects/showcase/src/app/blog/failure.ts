import { HttpErrorResponse } from '@angular/common/http';

/** What to tell the person about a request that failed. */
export function failureOf(error: unknown): string {
  if (!(error instanceof HttpErrorResponse)) throw error;
  const said = (error.error as { error?: unknown } | null)?.error;
  return typeof said === 'string' ? said : 'The server cannot be reached. Try again.';
}
