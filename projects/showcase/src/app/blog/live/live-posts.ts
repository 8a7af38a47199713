import { httpResource, HttpResourceRef } from '@angular/common/http';
import { effect, inject, signal } from '@angular/core';
import { NotificationsService } from 'ngx-holdfast/live';
import { merge } from 'rxjs';
import { Post } from '../post';
import { POSTS } from './channels';

/** The posts, loaded again when one is published or may have been missed. */
export function livePosts(): HttpResourceRef<Post[] | undefined> {
  const notifications = inject(NotificationsService);
  const posts = httpResource<Post[]>(() => '/api/posts');
  const isStale = signal(false);
  merge(notifications.on(POSTS), notifications.refreshes(POSTS)).subscribe(() => isStale.set(true));
  effect(() => {
    // A load that is under way ignores `reload()`, and may be too old.
    if (!isStale() || posts.isLoading()) return;
    isStale.set(false);
    posts.reload();
  });
  return posts;
}
