import {
  ChangeDetectionStrategy,
  Component,
  computed,
  DestroyRef,
  inject,
  input,
  linkedSignal,
} from '@angular/core';
import { takeUntilDestroyed, toObservable } from '@angular/core/rxjs-interop';
import { FormsModule } from '@angular/forms';
import { NotificationsService } from 'ngx-holdfast/live';
import { auditTime, switchMap, timer } from 'rxjs';
import { Session } from '../session';
import { TYPING } from './channels';
import { MAX_EXCERPT, REPEAT_MS, Typing } from './typing';

const PACE_MS = 150;

/** Lets a signed-in author show readers the post that they are typing. */
@Component({
  selector: 'app-share-typing',
  imports: [FormsModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (user()) {
      <label class="form-check mb-3">
        <input type="checkbox" class="form-check-input" [(ngModel)]="isShared" />
        Let readers watch me type
      </label>
    }
  `,
})
export class ShareTyping {
  readonly post = input.required<{ title: string; text: string }>();

  private readonly notifications = inject(NotificationsService);
  protected readonly user = inject(Session).user;
  /** One person's choice does not hold for the next. */
  protected readonly isShared = linkedSignal({ source: this.user, computation: () => false });
  private readonly typing = computed(() => {
    const [author, { title, text }] = [this.user(), this.post()];
    if (!author || !this.isShared()) return undefined;
    return {
      author,
      title,
      excerpt: text.length > MAX_EXCERPT ? `…${text.slice(1 - MAX_EXCERPT)}` : text,
    };
  });
  private last?: Typing;

  constructor() {
    toObservable(this.typing)
      .pipe(
        switchMap((typing) => (typing ? timer(0, REPEAT_MS) : timer(0))),
        auditTime(PACE_MS),
        takeUntilDestroyed(),
      )
      .subscribe(() => this.send(this.typing()));
    inject(DestroyRef).onDestroy(() => this.send(undefined));
  }

  private send(typing: Typing | undefined): void {
    const { last } = this;
    this.last = typing;
    const message = typing ?? (last?.author === this.user() && { ...last, title: '', excerpt: '' });
    // A lost message is made up for by the next, or by the reader's own timeout.
    if (message) this.notifications.publish(TYPING, message).catch(() => undefined);
  }
}
