import { inject, Injectable } from '@angular/core';
import { Page } from './page';

/** An application reacts to a 401 within this time, also if it first tries to renew its token. */
const REACTION_MS = 5000;
const NOTE = 'unauthorized-at';

/**
 * Knows whether the loss of the user just now would be the answer to a 401. Tabs share that, since
 * they often share the state of the sign-in.
 */
@Injectable({ providedIn: 'root' })
export class ExpiryWatch {
  private readonly page = inject(Page);
  /** For a page whose `localStorage` is blocked. */
  private unauthorizedAt?: string;
  /** The note that this tab has left for the others alone. */
  private toldAt?: string;

  constructor() {
    // What follows a click is the person's wish, as when they press Sign out.
    this.page.on('click', () => this.reset());
  }

  get hasJustExpired(): boolean {
    const at = this.page.note('localStorage', NOTE) ?? this.unauthorizedAt;
    return at !== this.toldAt && Math.abs(Date.now() - Number(at)) < REACTION_MS;
  }

  noteUnauthorized(): void {
    const at = String(Date.now());
    const isShared = this.page.setNote('localStorage', NOTE, at);
    this.unauthorizedAt = isShared ? undefined : at;
    this.toldAt = undefined;
  }

  /** Other tabs may lose their user for the same reason, with no 401 of their own. */
  tellOtherTabs(): void {
    this.toldAt = String(Date.now());
    this.page.setNote('localStorage', NOTE, this.toldAt);
  }

  reset(): void {
    this.unauthorizedAt = undefined;
    if (this.page.note('localStorage', NOTE)) this.page.setNote('localStorage', NOTE, undefined);
  }
}
