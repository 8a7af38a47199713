import { HttpClient } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { Router, RouterLink } from '@angular/router';
import { finishesTask, injectTask, TasksStateService } from 'ngx-holdfast';
import { ServerDraftsService, SyncStatus } from 'ngx-holdfast/sync';
import { firstValueFrom } from 'rxjs';
import { failureOf } from './failure';
import { ShareTyping } from './live/share-typing';
import { MAX_TEXT, MAX_TITLE } from './post';
import { POST_DRAFT } from './post-draft';
import { Session } from './session';
import { SignInForm } from './sign-in-form';

const STATUS: Record<SyncStatus, string> = {
  off: 'The draft stays on this device until you sign in.',
  syncing: 'Syncing…',
  synced: 'The draft is on the server.',
  offline: 'The server cannot be reached. The draft is on this device, and will be sent later.',
  unauthorized: 'The draft is on this device, and will be sent once you have signed in again.',
  failed: 'The draft cannot be synced. It is on this device only.',
};

@Component({
  selector: 'app-edit-page',
  imports: [FormsModule, RouterLink, ShareTyping, SignInForm],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './edit-page.html',
})
export default class EditPage {
  private readonly http = inject(HttpClient);
  private readonly router = inject(Router);
  private readonly tasks = inject(TasksStateService);
  private readonly session = inject(Session);

  protected readonly post = injectTask(POST_DRAFT);
  protected readonly server = inject(ServerDraftsService);
  protected readonly status = computed(() => STATUS[this.server.status()]);
  protected readonly limits = { title: MAX_TITLE, text: MAX_TEXT };
  protected readonly failure = signal('');

  protected async publish(): Promise<void> {
    if (!this.session.user()) return this.failure.set('Sign in to publish.');
    if (!this.post.title.trim()) return this.failure.set('A post needs a title.');
    this.failure.set('');
    const { title, text } = this.post;
    const reference = this.tasks.idempotencyKey(POST_DRAFT, { title, text });
    const context = finishesTask(POST_DRAFT);
    try {
      await firstValueFrom(this.http.post('/api/posts', { reference, title, text }, { context }));
    } catch (error) {
      return this.failure.set(failureOf(error));
    }
    void this.server.sync();
    // What was typed meanwhile stays in front of the person, and a notice says so.
    if (!this.tasks.unsent(POST_DRAFT)) await this.router.navigateByUrl('/blog');
  }

  protected discard(): void {
    this.failure.set('');
    this.tasks.discard(POST_DRAFT);
  }
}
