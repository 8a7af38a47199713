import { ErrorHandler, inject } from '@angular/core';
import { ErrorRelay } from './error-relay';

type Handle = (error: unknown, ...details: unknown[]) => void;

/**
 * Puts the saving in front of the application's `ErrorHandler`. A second provider of that token
 * would replace the application's, or be replaced by it, depending on their order.
 */
export function saveOnErrors(): void {
  const handler = inject(ErrorHandler) as unknown as Record<string, Handle | undefined>;
  const relay = inject(ErrorRelay);
  if (relay.handlers.has(handler)) return;
  relay.handlers.add(handler);
  // Angular calls `handleError` for a `@boundary` unless the handler has `onViewError`.
  for (const name of ['handleError', 'onViewError']) {
    const own = handler[name];
    if (!own) continue;
    handler[name] = (error, ...details) =>
      relay.relay(error, () => own.call(handler, error, ...details));
  }
}
