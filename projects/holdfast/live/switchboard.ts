import {
  DestroyRef,
  effect,
  inject,
  Injectable,
  Injector,
  NgZone,
  runInInjectionContext,
  signal,
  untracked,
} from '@angular/core';
import { DraftsService, ɵEngine, ɵPage } from 'ngx-holdfast';
import { Line, LiveStatus } from './line';
import { offline } from './live-error';
import { Listener, Topic } from './topic';
import { pageTransport } from './transports/page';
import { TRANSPORT } from './with-live-updates';

/** Keeps the application's subscriptions on the line of whoever is the user. */
@Injectable({ providedIn: 'root' })
export class Switchboard {
  readonly status = signal<LiveStatus>('idle');

  private readonly injector = inject(Injector);
  private readonly zone = inject(NgZone);
  private readonly engine = inject(ɵEngine);
  private readonly page = inject(ɵPage);
  private readonly user = inject(DraftsService).user;
  private readonly transport =
    (this.page.window && inject(TRANSPORT, { optional: true })) || pageTransport();
  private readonly topics = new Map<string, Topic>();
  private line?: Line;
  private isDestroyed = false;

  constructor() {
    const resume = () => this.outside(() => this.currentLine()?.resume());
    effect(() => (this.user(), this.outside(() => this.currentLine())));
    void this.engine.whenReady().then(() => this.outside(() => this.currentLine()));
    this.page.on('online', resume);
    // An open connection would keep the page out of the back-forward cache.
    this.page.on('pagehide', () => this.line?.close());
    this.page.on('pageshow', resume);
    inject(DestroyRef).onDestroy(() => {
      this.isDestroyed = true;
      this.line?.close();
    });
  }

  /** Listens until the returned function is called. */
  listen(channel: string, listener: Listener): () => void {
    return this.outside(() => {
      const line = this.currentLine();
      const topic =
        this.topics.get(channel) ?? new Topic(channel, () => this.topics.delete(channel));
      this.topics.set(channel, topic);
      topic.add(listener);
      topic.use(line?.connection);
      line?.open().catch(() => undefined);
      return () => this.outside(() => topic.remove(listener));
    });
  }

  publish(channel: string, json: string): Promise<void> {
    return this.outside(() =>
      this.engine.forUser(async () => {
        const line = this.currentLine();
        const connection = await line?.open();
        // A message never goes out for a user who has left meanwhile.
        if (!connection || connection !== this.currentLine()?.connection) throw offline();
        await connection.publish(channel, json);
      }),
    );
  }

  /** Every use goes through here, since the effect learns of a new user only later. */
  private currentLine(): Line | undefined {
    if (this.isDestroyed || !this.engine.users.isKnown) return undefined;
    const user = this.user();
    if (this.line?.user === user) return this.line;
    this.line?.close();
    const line: Line = new Line(user, {
      transport: (client) => runInInjectionContext(this.injector, () => this.transport(client)),
      isNeeded: () => this.topics.size > 0,
      statusChanged: (status) => {
        this.status.set(status);
        this.topics.forEach((topic) => topic.use(line.connection));
      },
      receive: (channel, json) => this.topics.get(channel)?.deliver(json, () => this.isOn(line)),
    });
    this.line = line;
    line.resume();
    return line;
  }

  private isOn(line: Line): boolean {
    return this.outside(() => this.currentLine()) === line;
  }

  private outside<T>(work: () => T): T {
    return this.zone.runOutsideAngular(() => untracked(work));
  }
}
