import { ComponentRef, DestroyRef, inject, NgZone, provideAppInitializer } from '@angular/core';
import { StateRecoveryFeature, ɵbackoff, ɵOverlays, ɵPage } from 'ngx-holdfast';
import { challenge } from './challenge';
import { TieNotice } from './tie-notice';

export interface ServerTieOptions {
  /** Where `createTieService()` of `holdfast-server` answers. */
  readonly url: string;
  /** From `generateTieKeys()`. */
  readonly publicKey: string;
}

/**
 * Starts the application only once its server has vouched for the page's origin. This deters
 * copying, and cannot prevent it.
 *
 * ```ts
 * provideStateRecovery(withServerTie({ url: '/api/tie', publicKey: TIE_PUBLIC_KEY }))
 * ```
 */
export function withServerTie(options: ServerTieOptions): StateRecoveryFeature {
  if (typeof options?.url !== 'string' || !options.url) {
    throw new TypeError('[holdfast] withServerTie() needs the `url` of the signing route.');
  }
  // The value is left out of the message, since it may be the private key.
  if (!/^B[\w-]{86}$/.test(options.publicKey)) {
    throw new TypeError('[holdfast] withServerTie() needs the `publicKey` of generateTieKeys().');
  }
  const providers = [provideAppInitializer(() => untilAccepted(options))];
  return { ɵname: 'withServerTie', ɵproviders: providers };
}

async function untilAccepted({ url, publicKey }: ServerTieOptions): Promise<void> {
  const [page, overlays] = [inject(ɵPage), inject(ɵOverlays)];
  const [zone, application] = [inject(NgZone), inject(DestroyRef)];
  if (!page.window) return;
  let notice: ComponentRef<TieNotice> | undefined;
  let wake: () => void = () => undefined;
  const stopListening = page.on('online', () => wake());
  overlays.isHeldBack.set(true);
  application.onDestroy(() => notice?.destroy());

  for (let failures = 0; !application.destroyed; failures++) {
    const verdict = await challenge(url, publicKey);
    if (application.destroyed) break;
    if (verdict.outcome === 'accepted') {
      stopListening();
      overlays.isHeldBack.set(false);
      return notice?.destroy();
    }
    const isRefused = verdict.outcome === 'refused';
    if (isRefused) console.error(`[holdfast] This copy is refused. ${verdict.reason}`);
    if (!notice) {
      notice = overlays.show(TieNotice, { isRefused });
      notice.instance.retry.subscribe(() => (notice?.setInput('isChecking', true), wake()));
    }
    notice.setInput('isRefused', isRefused);
    notice.setInput('isChecking', false);
    await new Promise<void>((resolve) => {
      wake = resolve;
      if (!isRefused) zone.runOutsideAngular(() => setTimeout(resolve, ɵbackoff(failures)));
    });
  }
  // To resolve would start the application.
  return new Promise(() => undefined);
}
