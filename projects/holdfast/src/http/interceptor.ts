import {
  HttpErrorResponse,
  HttpEvent,
  HttpHandler,
  HttpInterceptor,
  HttpInterceptorFn,
  HttpRequest,
  HttpResponse,
} from '@angular/common/http';
import { inject, Injectable, Injector, runInInjectionContext, untracked } from '@angular/core';
import { catchError, defer, finalize, Observable, tap } from 'rxjs';
import { Engine } from '../engine/engine';
import { SAVE_TIMEOUT_MS, UnloadPrompt } from '../leaving/unload-prompt';
import { IN_BACKGROUND } from './context';
import { submissionsOf } from './submission';

const READS = ['GET', 'HEAD', 'OPTIONS', 'JSONP', 'QUERY'];

/**
 * Counts writes in flight as unsaved work, carries out `finishesTask`, and saves before the
 * application hears of a 401 or a network failure.
 *
 * ```ts
 * provideHttpClient(withInterceptors([stateRecoveryInterceptor]))
 * ```
 */
export const stateRecoveryInterceptor: HttpInterceptorFn = (request, next) => {
  const engine = inject(Engine);
  const prompt = inject(UnloadPrompt);
  const isWrite = !READS.includes(request.method) && !request.context.get(IN_BACKGROUND);
  return defer(() => {
    const submissions = untracked(() => submissionsOf(request, engine.workspace));
    const endWrite = isWrite ? prompt.beginWrite() : undefined;
    return defer(() => next(request)).pipe(
      tap((event) => {
        if (!(event instanceof HttpResponse)) return;
        // Before the application sees the answer, since it may navigate at once.
        endWrite?.();
        if (event.ok) untracked(() => submissions.forEach((submission) => submission.succeed()));
      }),
      catchError((error: unknown) => {
        endWrite?.();
        const isInterrupted = error instanceof HttpErrorResponse && [0, 401].includes(error.status);
        if (!isInterrupted) throw error;
        return engine.within(SAVE_TIMEOUT_MS, engine.saveNow()).then(() => Promise.reject(error));
      }),
      finalize(() => {
        endWrite?.();
        submissions.forEach((submission) => submission.end());
      }),
    );
  });
};

/**
 * {@link stateRecoveryInterceptor} as a class.
 *
 * ```ts
 * { provide: HTTP_INTERCEPTORS, useClass: StateRecoveryInterceptor, multi: true }
 * ```
 */
@Injectable()
export class StateRecoveryInterceptor implements HttpInterceptor {
  private readonly injector = inject(Injector);

  intercept(request: HttpRequest<unknown>, next: HttpHandler): Observable<HttpEvent<unknown>> {
    return runInInjectionContext(this.injector, () =>
      stateRecoveryInterceptor(request, (each) => next.handle(each)),
    );
  }
}
