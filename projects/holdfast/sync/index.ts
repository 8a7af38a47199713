export type { SyncStatus } from 'ngx-holdfast/storage';
export type { ServerDraftsOptions } from './options';
export { ServerDraftsService } from './server-drafts.service';
export { withServerDrafts } from './with-server-drafts';
