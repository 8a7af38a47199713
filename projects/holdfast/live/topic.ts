import { ɵbackoff } from 'ngx-holdfast';
import { isPassing } from './live-error';
import { LiveConnection } from './transport';

export interface Listener {
  message?(json: string): void;
  refresh?(): void;
  refused(error: unknown): void;
}

/** One channel's listeners, who share one subscription. Use it outside the zone. */
export class Topic {
  private readonly listeners = new Set<Listener>();
  private connection?: LiveConnection;
  private isInForce = false;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly channel: string,
    private readonly ended: () => void,
  ) {}

  add(listener: Listener): void {
    this.listeners.add(listener);
    if (this.isInForce) listener.refresh?.();
  }

  remove(listener: Listener): void {
    if (!this.listeners.delete(listener) || this.listeners.size) return;
    const { connection } = this;
    this.end();
    // If this fails, the messages that still come find no listener.
    new Promise((resolve) => resolve(connection?.unsubscribe(this.channel))).catch(() => undefined);
  }

  /** @param isCurrent Asked for each listener, since the one before may have changed the user. */
  deliver(json: string, isCurrent: () => boolean): void {
    this.tell((listener) => isCurrent() && listener.message?.(json));
  }

  /** Subscribes on a new connection, or waits for one. */
  use(connection: LiveConnection | undefined): void {
    if (connection === this.connection) return;
    clearTimeout(this.timer);
    [this.connection, this.isInForce] = [connection, false];
    if (connection) void this.subscribe(connection, 0);
  }

  private async subscribe(connection: LiveConnection, failures: number): Promise<void> {
    try {
      await connection.subscribe(this.channel);
    } catch (error) {
      if (connection !== this.connection) return;
      if (isPassing(error)) {
        this.timer = setTimeout(() => this.subscribe(connection, failures + 1), ɵbackoff(failures));
        return;
      }
      const refused = [...this.listeners];
      this.end();
      return refused.forEach((listener) => listener.refused(error));
    }
    if (connection !== this.connection) return;
    this.isInForce = true;
    this.tell((listener) => listener.refresh?.());
  }

  /** A listener may add or remove others. */
  private tell(call: (listener: Listener) => void): void {
    for (const listener of [...this.listeners]) if (this.listeners.has(listener)) call(listener);
  }

  private end(): void {
    this.listeners.clear();
    this.use(undefined);
    this.ended();
  }
}
