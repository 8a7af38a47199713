import { DestroyRef, inject, Injectable, NgZone } from '@angular/core';
import { Page } from './page';

/** Messages only say where to look. What people typed travels through the stores alone. */
export type TabMessage =
  | { type: 'hello' | 'here' }
  | { type: 'changed'; scope: string; key: string }
  | { type: 'user'; user: string; signedOut: boolean };

/** The line to the application's other tabs. */
@Injectable({ providedIn: 'root' })
export class TabChannel {
  private readonly page = inject(Page);
  private readonly zone = inject(NgZone);
  private readonly listeners: ((message: TabMessage) => void)[] = [];
  private channel?: BroadcastChannel;
  private hasPeers = false;
  /** Whether a change has gone untold, because no other tab had been heard yet. */
  private hasNews = false;

  constructor() {
    this.open();
    // A message to a page in the back-forward cache would evict it.
    this.page.on<PageTransitionEvent>('pagehide', ({ persisted }) => persisted && this.close());
    this.page.on('pageshow', () => this.open());
    inject(DestroyRef).onDestroy(() => this.close());
  }

  listen(listener: (message: TabMessage) => void): void {
    this.listeners.push(listener);
  }

  post(message: TabMessage): void {
    // A tab that is alone saves the cost of a message with each keystroke.
    if (this.hasPeers || message.type !== 'changed') this.channel?.postMessage(message);
    else this.hasNews = true;
  }

  private open(): void {
    if (this.channel || !this.page.window) return;
    this.zone.runOutsideAngular(() => {
      this.channel = new BroadcastChannel(`holdfast/${this.page.appId}`);
      this.channel.addEventListener('message', ({ data }: MessageEvent<TabMessage>) => {
        this.hasPeers = true;
        if (data.type === 'hello' || this.hasNews) this.post({ type: 'here' });
        this.hasNews = false;
        this.listeners.forEach((listener) => listener(data));
      });
    });
    this.post({ type: 'hello' });
  }

  private close(): void {
    this.channel?.close();
    this.channel = undefined;
  }
}
