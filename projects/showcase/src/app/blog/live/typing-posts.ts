import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { NotificationsService } from 'ngx-holdfast/live';
import { debounceTime, groupBy, map, merge, mergeMap, Observable } from 'rxjs';
import { TYPING } from './channels';
import { REPEAT_MS, Typing } from './typing';

/** Ends an author's messages with an empty one when they stop coming, as from a closed browser. */
function untilSilent(messages: Observable<Typing>): Observable<Typing> {
  const silence = messages.pipe(debounceTime(3 * REPEAT_MS));
  return merge(messages, silence.pipe(map(({ author }) => ({ author, title: '', excerpt: '' }))));
}

/** The state of the connection, and the posts that authors are typing in public. */
@Component({
  selector: 'app-typing-posts',
  changeDetection: ChangeDetectionStrategy.OnPush,
  styles: '.text { white-space: pre-wrap; }',
  template: `
    <p
      class="small text-body-secondary"
      role="status"
      data-testid="live-status"
      [attr.data-status]="status()"
    >
      @switch (status()) {
        @case ('connected') {
          New posts appear here as they are published.
        }
        @case ('offline') {
          The connection is lost. The posts will catch up when it is back.
        }
        @case ('refused') {
          The server refuses live updates. Sign out or sign in again.
        }
        @default {
          Connecting…
        }
      }
    </p>
    @for (post of posts(); track post.author) {
      <div class="border rounded bg-body-tertiary p-3 mb-3 text-break" data-testid="typing">
        <p class="small text-body-secondary mb-1">
          <bdi>{{ post.author }}</bdi> is typing…
        </p>
        <p class="h5 mb-1" dir="auto">{{ post.title }}</p>
        <p class="text mb-0" dir="auto" [textContent]="post.excerpt"></p>
      </div>
    }
  `,
})
export class TypingPosts {
  private readonly notifications = inject(NotificationsService);
  protected readonly status = this.notifications.status;
  protected readonly posts = signal<readonly Typing[]>([]);

  constructor() {
    this.notifications
      .on(TYPING)
      .pipe(
        groupBy(({ author }) => author),
        mergeMap(untilSilent),
        takeUntilDestroyed(),
      )
      .subscribe((typing) => {
        const posts = new Map(this.posts().map((post) => [post.author, post])).set(
          typing.author,
          typing,
        );
        if (!typing.title && !typing.excerpt) posts.delete(typing.author);
        this.posts.set([...posts.values()]);
      });
  }
}
