import { inject, provideAppInitializer } from '@angular/core';
import { DraftsService } from 'ngx-holdfast';
import { withServerDrafts } from 'ngx-holdfast/sync';
import { POST_DRAFT } from './post-draft';
import { Session } from './session';

/** The draft of a post follows its user. Those of the other pages stay in the browser. */
export const blogDrafts = withServerDrafts({
  url: '/api/drafts',
  tasks: [POST_DRAFT],
  // The page /drafts also switches users, whom the server does not know.
  enabled: () => inject(Session).user() === inject(DraftsService).user(),
});

export const resumeSession = provideAppInitializer(() => {
  const session = inject(Session);
  return session.user() ? session.showDrafts() : undefined;
});
