import { Routes } from '@angular/router';
import { DraftsPage } from './drafts-page';
import { loadMissingChunkOnce } from './storage-faults';

export default [
  { path: '', component: DraftsPage },
  { path: 'next-release', loadComponent: () => loadMissingChunkOnce().then(() => DraftsPage) },
] satisfies Routes;
