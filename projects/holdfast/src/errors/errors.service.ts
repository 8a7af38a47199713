import { DestroyRef, ErrorHandler, inject, Injectable, Injector } from '@angular/core';
import { ErrorListener, ErrorRelay } from './error-relay';

/** The errors that reach Angular's `ErrorHandler`. Work is saved before any listener hears of one. */
@Injectable({ providedIn: 'root' })
export class ErrorsService {
  private readonly relay = inject(ErrorRelay);
  private readonly injector = inject(Injector);

  /**
   * Calls `listener` with each error. It is a callback and no Observable, because RxJS would raise
   * a failing subscriber's error as a new one, without end. Here it is only logged.
   *
   * @returns A function that removes the listener, which `destroyRef` also does.
   */
  subscribe(listener: ErrorListener, destroyRef?: DestroyRef): () => void {
    const remove = () => void this.relay.listeners.delete(listener);
    this.relay.listeners.add(listener);
    destroyRef?.onDestroy(remove);
    return remove;
  }

  /** Treats an error that the application has caught like an uncaught one. */
  trigger(error: unknown): void {
    this.injector.get(ErrorHandler).handleError(error);
  }
}
