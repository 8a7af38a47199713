import { inject } from '@angular/core';
import { switchUser, Workspace } from 'ngx-holdfast/storage';
import { OPTIONS } from '../setup/options';
import { Page } from './page';
import { TabChannel } from './tab-channel';

/** Whose drafts this tab shows. That is the application's user, unless another tab signed them out. */
export class UserSession {
  private readonly page = inject(Page);
  private readonly channel = inject(TabChannel);
  private user: string | null | undefined = inject(OPTIONS).waitForUser ? undefined : null;
  private switching = Promise.resolve();

  constructor(
    private readonly workspace: Workspace,
    private readonly beforeSwitch: () => void,
  ) {
    this.channel.listen((message) => {
      if (message.type !== 'user' || message.user !== this.user) return;
      void this.show(message.signedOut ? null : message.user);
    });
  }

  get isKnown(): boolean {
    return this.user !== undefined;
  }

  set(user: string | null, adopted: readonly string[]): Promise<void> {
    if (user !== null && (typeof user !== 'string' || !user)) {
      throw new TypeError(
        `[holdfast] A user id is text, or null for nobody. It is ${JSON.stringify(user)}.`,
      );
    }
    const previous = this.user;
    this.user = user;
    if (previous && previous !== user) this.announce(previous, true);
    if (user) this.announce(user, false);
    if (previous === undefined && user === null) return this.workspace.sync();
    const { workspace } = this;
    const from = workspace.scope;
    if (previous !== undefined) return this.show(user, from.user === null ? adopted : []);
    // What was typed or finished before the user was known is that user's.
    const shown = this.show(user, adopted, [...workspace.tasks.keys()]);
    from.finishedEarly.forEach((key) => workspace.scope.finishedEarly.add(key));
    from.finishedEarly.clear();
    return shown;
  }

  /** A frozen or cached page gets no messages, so it looks when it wakes. */
  check(): void {
    const { user, page } = this;
    if (!user) return;
    if (page.note('localStorage', `signed-out/${user}`)) void this.show(null);
  }

  private announce(user: string, signedOut: boolean): void {
    this.page.setNote('localStorage', `signed-out/${user}`, signedOut ? 'yes' : undefined);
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
