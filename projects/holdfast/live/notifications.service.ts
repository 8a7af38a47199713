import {
  assertInInjectionContext,
  DestroyRef,
  ErrorHandler,
  inject,
  Injectable,
  Injector,
  NgZone,
  Signal,
  untracked,
} from '@angular/core';
import { DraftsService } from 'ngx-holdfast';
import { Observable } from 'rxjs';
import { Channel } from './channel';
import { LiveStatus } from './line';
import { LiveError } from './live-error';
import { Switchboard } from './switchboard';
import { Listener } from './topic';

/**
 * Publishes messages, and gives those of others.
 *
 * ```ts
 * notifications.on(ORDERS).subscribe((order) => this.show(order));
 * notifications.refreshes(ORDERS).subscribe(() => this.orders.refresh());
 * ```
 */
@Injectable({ providedIn: 'root' })
export class NotificationsService {
  private readonly switchboard = inject(Switchboard);
  private readonly injector = inject(Injector);
  private readonly zone = inject(NgZone);
  private readonly user = inject(DraftsService).user;

  readonly status: Signal<LiveStatus> = this.switchboard.status.asReadonly();

  /**
   * The messages of a channel. It completes with the component or service that calls this, and fails
   * if the subscription is refused. Outside an injection context, pass a `destroyRef`.
   */
  on<T>(channel: Channel<T>, destroyRef?: DestroyRef): Observable<T> {
    if (!destroyRef) assertInInjectionContext(this.on);
    return this.observe(channel, destroyRef ?? inject(DestroyRef), (next: (value: T) => void) => ({
      message: (json) => {
        try {
          next(JSON.parse(json) as T);
        } catch (cause) {
          const message = `A message on the channel "${channel.name}" is not JSON.`;
          this.injector.get(ErrorHandler).handleError(new LiveError('invalid', message, { cause }));
        }
      },
    }));
  }

  /**
   * Emits whenever the subscription comes into force: at first, after a reconnect and after a change
   * of user. Earlier messages may have been missed, so load the data again. It ends like {@link on}.
   */
  refreshes<T>(channel: Channel<T>, destroyRef?: DestroyRef): Observable<void> {
    if (!destroyRef) assertInInjectionContext(this.refreshes);
    return this.observe<void>(channel, destroyRef ?? inject(DestroyRef), (refresh) => ({
      refresh,
    }));
  }

  /** Sends to all subscribers, also those in this page. With no connection it rejects: nothing is queued. */
  async publish<T>(channel: Channel<T>, message: NoInfer<T>): Promise<void> {
    await this.switchboard.publish(channel.name, toJson(channel.name, message));
  }

  private observe<T>(
    { name }: { name: string },
    owner: DestroyRef,
    handlers: (next: (value: T) => void) => Omit<Listener, 'refused'>,
  ): Observable<T> {
    return new Observable<T>((subscriber) => {
      if (owner.destroyed) return subscriber.complete();
      let user = untracked(this.user);
      const { message, refresh } = handlers((value) => this.zone.run(() => subscriber.next(value)));
      subscriber.add(owner.onDestroy(() => subscriber.complete()));
      return this.switchboard.listen(name, {
        message,
        refresh: () => {
          user = this.user();
          refresh?.();
        },
        refused: (error) => {
          // That the next user may not hear what this one asked for is nobody's fault.
          const hasLeft = user !== null && user !== this.user();
          this.zone.run(() => (hasLeft ? subscriber.complete() : subscriber.error(error)));
        },
      });
    });
  }
}

function toJson(channel: string, message: unknown): string {
  let cause: unknown;
  try {
    const json = untracked(() => JSON.stringify(message ?? null)) as string | undefined;
    if (json) return json;
  } catch (error) {
    cause = error;
  }
  const text = `A message for the channel "${channel}" cannot be written as JSON.`;
  throw new LiveError('invalid', text, { cause });
}
