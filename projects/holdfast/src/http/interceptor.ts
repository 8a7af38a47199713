import {
  HttpErrorResponse,
  HttpEvent,
  HttpHandler,
  HttpHandlerFn,
  HttpInterceptor,
  HttpInterceptorFn,
  HttpRequest,
  HttpResponse,
} from '@angular/common/http';
import { inject, Injectable, Injector, runInInjectionContext, untracked } from '@angular/core';
import { snapshot } from 'ngx-holdfast/tracking';
import { catchError, defer, finalize, from, Observable, switchMap, tap } from 'rxjs';
import { Engine } from '../engine/engine';
import { ExpiryWatch } from '../engine/expiry-watch';
import { SAVE_TIMEOUT_MS, UnloadPrompt } from '../leaving/unload-prompt';
import { Remainders } from '../tasks/unsent-work';
import { IN_BACKGROUND } from './context';
import { Submission, submissionsOf } from './submission';
import { UnsentNotices } from './unsent-notice';

const READS = ['GET', 'HEAD', 'OPTIONS', 'JSONP', 'QUERY'];
/** A request does not wait longer than this for other devices' edits. */
const CATCH_UP_MS = 3000;
const SIGN_OUT_URL = /(log|sign)[-_]?(out|off)/i;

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
  const expiry = inject(ExpiryWatch);
  const injector = inject(Injector);
  const isWrite = !READS.includes(request.method) && !request.context.get(IN_BACKGROUND);
  const isSignOut = SIGN_OUT_URL.test(request.url);
  return defer(() => {
    const submissions = untracked(() => submissionsOf(request, engine.workspace));
    const endWrite = isWrite ? prompt.beginWrite() : undefined;
    return defer(() => sendCaughtUp(request, next, submissions, engine)).pipe(
      tap((event) => {
        if (!(event instanceof HttpResponse)) return;
        // Before the application sees the answer, since it may navigate at once.
        endWrite?.();
        if (!event.ok) return;
        // The sign-in has been renewed, or ended on purpose. An error report shows neither.
        if (isWrite || request.method === 'DELETE' || isSignOut) expiry.reset();
        untracked(() => submissions.forEach((submission) => succeed(submission, injector)));
      }),
      catchError((error: unknown) => {
        endWrite?.();
        const isInterrupted = error instanceof HttpErrorResponse && [0, 401].includes(error.status);
        if (!isInterrupted) throw error;
        return engine.within(SAVE_TIMEOUT_MS, engine.saveNow()).then(() => {
          // Someone whose request to sign out is refused still wants to be signed out.
          if (error.status === 401 && !isSignOut) expiry.noteUnauthorized();
          throw error;
        });
      }),
      finalize(() => {
        endWrite?.();
        submissions.forEach((submission) => submission.end());
      }),
    );
  });
};

/** Fetches other devices' edits first, so that the task is known to hold more than is sent. */
function sendCaughtUp(
  request: HttpRequest<unknown>,
  next: HttpHandlerFn,
  submissions: readonly Submission[],
  engine: Engine,
): Observable<HttpEvent<unknown>> {
  const keys = submissions.map(({ task }) => task.key);
  const caughtUp = keys.length ? engine.catchUp?.(keys) : undefined;
  if (!caughtUp) return next(request);
  // The body may be the live state, and must stay what the person saw.
  const fixed = request.clone({ body: untracked(() => snapshot(request.body)) });
  return from(engine.within(CATCH_UP_MS, caughtUp)).pipe(switchMap(() => next(fixed)));
}

function succeed(submission: Submission, injector: Injector): void {
  const unsent = submission.succeed();
  if (!unsent) return;
  injector.get(Remainders).note(submission.task, unsent);
  // Once it exists, it shows whatever is left.
  if (injector.get(Engine).options.unsentNotice !== false) injector.get(UnsentNotices);
}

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
