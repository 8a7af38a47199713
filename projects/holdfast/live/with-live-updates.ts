import { InjectionToken } from '@angular/core';
import { StateRecoveryFeature } from 'ngx-holdfast';
import { LiveTransport } from './transport';

export const TRANSPORT = new InjectionToken<LiveTransport>('Holdfast live transport');

/**
 * Says how far notifications travel. Without it they stay in the page.
 *
 * ```ts
 * provideStateRecovery(withLiveUpdates(tabsTransport()))
 * ```
 */
export function withLiveUpdates(transport: LiveTransport): StateRecoveryFeature {
  if (typeof transport !== 'function') {
    throw new TypeError('[holdfast] withLiveUpdates() needs a transport, such as tabsTransport().');
  }
  return { ɵname: 'withLiveUpdates', ɵproviders: [{ provide: TRANSPORT, useValue: transport }] };
}
