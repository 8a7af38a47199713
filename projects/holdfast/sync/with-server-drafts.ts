import { inject, provideAppInitializer } from '@angular/core';
import { ɵADDED_STORES, StateRecoveryFeature } from 'ngx-holdfast';
import { mirrorIn } from 'ngx-holdfast/storage';
import { checkOptions, SERVER_DRAFTS, ServerDraftsOptions } from './options';
import { ServerDraftsService } from './server-drafts.service';

/**
 * Makes tasks follow their user to other devices. It starts once `DraftsService.setUser()` has
 * named a user.
 *
 * ```ts
 * provideStateRecovery({ waitForUser: true }, withServerDrafts({ url: '/api/drafts' }))
 * ```
 */
export function withServerDrafts(options: ServerDraftsOptions = {}): StateRecoveryFeature {
  checkOptions(options);
  return {
    ɵname: 'withServerDrafts',
    ɵproviders: [
      { provide: SERVER_DRAFTS, useValue: options },
      { provide: ɵADDED_STORES, useValue: mirrorIn },
      provideAppInitializer(() => void inject(ServerDraftsService)),
    ],
  };
}
