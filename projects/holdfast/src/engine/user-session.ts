import { inject, signal, untracked } from '@angular/core';
import { switchUser, Workspace } from 'ngx-holdfast/storage';
import { OPTIONS } from '../setup/options';
import { ExpiryWatch } from './expiry-watch';
import { Page } from './page';
import { TabChannel } from './tab-channel';

/** Whose drafts this tab shows. That is the application's user, unless another tab signed them out. */
export class UserSession {
  /** Whether the user's sign-in has expired. Their work stays on screen, and stays theirs. */
  readonly hasExpired = signal(false);

  private readonly page = inject(Page);
  private readonly expiry = inject(ExpiryWatch);
  private readonly options = inject(OPTIONS);
  private readonly channel = inject(TabChannel);
  private user: string | null | undefined =
    this.options.waitForUser || this.options.user ? undefined : null;
  private switching = Promise.resolve();
  private source?: () => string | null | undefined;
  private lastAnswer?: string | null;
  private isAsking = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly beforeSwitch: () => void,
  ) {
    this.channel.listen((message) => {
      if (message.type !== 'user') return;
      if (message.user !== this.user) {
        if (!message.signedOut) this.giveWay();
        return;
      }
      this.hasExpired.set(false);
      void this.show(message.signedOut ? null : message.user);
    });
  }

  get isKnown(): boolean {
    return this.user !== undefined;
  }

  /** Follows the option `user` from now on. */
  watch(source: () => string | null | undefined): void {
    this.source = source;
    this.update();
  }

  /** Takes a change of the option `user` now, so that nothing is done for the user before. */
  update(): void {
    // The service that knows the user may itself use tasks while it is being created.
    if (!this.source || this.isAsking) return;
    this.isAsking = true;
    let user: string | null | undefined;
    try {
      user = untracked(this.source);
    } finally {
      this.isAsking = false;
    }
    if (user === this.lastAnswer) return;
    this.lastAnswer = user;
    untracked(() => this.follow(user));
  }

  /** The application has asked for what comes before a sign-out, so a 401 on the way is no expiry. */
  expectSignOut(): void {
    this.update();
    this.expiry.reset();
  }

  private follow(user: string | null | undefined): void {
    // A user who is being loaded again has not signed out.
    const isUnknown = user === undefined;
    const isKnownExpiry = user === null && this.hasExpired();
    if (!isUnknown && !isKnownExpiry) void this.set(user);
  }

  /** @param expired For `null`: whether it is no sign-out. By default, whether it answers a 401. */
  set(user: string | null, adopted: readonly string[] = [], expired?: boolean): Promise<void> {
    if (user !== null && (typeof user !== 'string' || !user)) {
      throw new TypeError(
        `[holdfast] A user id is text, or null for nobody. It is ${JSON.stringify(user)}.`,
      );
    }
    const previous = this.user;
    const isExpiry =
      user === null && !!this.workspace.scope.user && (expired ?? this.expiry.hasJustExpired);
    this.hasExpired.set(isExpiry);
    if (isExpiry && expired) this.expiry.tellOtherTabs();
    if (isExpiry) return this.switching;
    if (previous !== undefined) this.expiry.reset();
    this.user = user;
    if (previous && previous !== user) this.announce(previous, true);
    if (user) this.announce(user, false);
    if (previous === undefined && user === null) return this.workspace.sync();
    const { workspace } = this;
    const from = workspace.scope;
    if (previous !== undefined) return this.show(user, from.user === null ? adopted : []);
    // What was typed or finished before the user was known is that user's.
    const shown = this.show(user, adopted, [...workspace.tasks.keys()]);
    from.finishedEarly.forEach((end, key) => workspace.scope.finishedEarly.set(key, end));
    from.finishedEarly.clear();
    return shown;
  }

  /** A frozen or cached page gets no messages, so it looks when it wakes. */
  check(): void {
    const { user, page } = this;
    if (!user) return;
    if (page.note('localStorage', `signed-out/${user}`)) void this.show(null);
    if ((page.note('localStorage', 'signed-in') ?? user) !== user) this.giveWay();
  }

  /** Someone else has signed in, in another tab. Work whose sign-in has expired must not wait for them. */
  private giveWay(): void {
    if (!untracked(this.hasExpired)) return;
    this.hasExpired.set(false);
    void this.show(null);
  }

  private announce(user: string, signedOut: boolean): void {
    this.page.setNote('localStorage', `signed-out/${user}`, signedOut ? 'yes' : undefined);
    this.page.setNote('localStorage', 'signed-in', signedOut ? undefined : user);
    this.channel.post({ type: 'user', user, signedOut });
  }

  private show(
    user: string | null,
    adopted?: readonly string[],
    carried?: string[],
  ): Promise<void> {
    if (user === this.workspace.scope.user) return this.switching;
    this.beforeSwitch();
    return (this.switching = switchUser(this.workspace, user, adopted, carried));
  }
}
