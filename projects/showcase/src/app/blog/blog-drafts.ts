import { withServerDrafts } from 'ngx-holdfast/sync';
import { POST_DRAFT } from './post-draft';

/** The draft of a post follows its user. Those of the other pages stay in the browser. */
export const blogDrafts = withServerDrafts({ url: '/api/drafts', tasks: [POST_DRAFT] });
