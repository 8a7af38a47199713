import { ɵbackoff } from 'ngx-holdfast';
import { LiveError, offline } from './live-error';
import { LiveConnection, LiveTransport } from './transport';

export type LiveStatus = 'idle' | 'connecting' | 'connected' | 'offline' | 'refused';

export interface LineOwner {
  readonly transport: LiveTransport;
  /** Whether a lost connection is worth opening again. */
  isNeeded(): boolean;
  statusChanged(status: LiveStatus): void;
  receive(channel: string, json: string): void;
}

/** A connection that ends sooner than this counts as one more failure. */
const STEADY_MS = 5000;

/** One user's connection. It opens on demand, and again when it is lost. Use it outside the zone. */
export class Line {
  connection?: LiveConnection;

  private attempt?: { readonly opened: Promise<LiveConnection> };
  private pause?: { readonly timer: ReturnType<typeof setTimeout>; readonly reason: LiveError };
  private failures = 0;
  private warning?: string;

  constructor(
    readonly user: string | null,
    private readonly owner: LineOwner,
  ) {}

  /** The connection, once it is open. Between two attempts, it rejects. */
  open(): Promise<LiveConnection> {
    return this.pause ? Promise.reject(this.pause.reason) : (this.attempt ?? this.start()).opened;
  }

  /** Connects without waiting any longer, if there is a need. */
  resume(): void {
    if (this.attempt) return;
    if (!this.owner.isNeeded()) return this.close();
    this.drop();
    this.start();
  }

  close(): void {
    this.drop();
    this.owner.statusChanged('idle');
  }

  private start(): { opened: Promise<LiveConnection> } {
    const isCurrent = () => this.attempt === attempt;
    const attempt = { opened: Promise.resolve().then(() => this.connect(isCurrent)) };
    this.attempt = attempt;
    attempt.opened.catch((reason: LiveError) => isCurrent() && this.retry(reason));
    if (!this.failures) this.owner.statusChanged('connecting');
    return attempt;
  }

  private async connect(isCurrent: () => boolean): Promise<LiveConnection> {
    let connection: LiveConnection;
    let since = Infinity;
    try {
      if (!isCurrent()) throw offline();
      connection = await this.owner.transport({
        user: this.user,
        receive: (channel, json) => void (isCurrent() && this.owner.receive(channel, json)),
        closed: () => {
          if (!isCurrent()) return;
          if (Date.now() - since > STEADY_MS) this.failures = 0;
          this.retry(offline());
        },
      });
    } catch (error) {
      throw error instanceof LiveError ? error : offline(error);
    }
    if (!isCurrent()) {
      release(connection);
      throw offline();
    }
    [this.connection, this.warning, since] = [connection, undefined, Date.now()];
    this.owner.statusChanged('connected');
    return connection;
  }

  private retry(reason: LiveError): void {
    this.drop();
    this.pause = { reason, timer: setTimeout(() => this.resume(), ɵbackoff(this.failures++)) };
    const isRefused = reason.code !== 'offline' && reason.code !== 'failed';
    if (isRefused && this.warning !== reason.message) console.warn((this.warning = reason.message));
    this.owner.statusChanged(isRefused ? 'refused' : 'offline');
  }

  private drop(): void {
    const { connection } = this;
    clearTimeout(this.pause?.timer);
    this.connection = this.attempt = this.pause = undefined;
    if (connection) release(connection);
  }
}

/** A connection that has broken may fail to close, which changes nothing. */
function release(connection: LiveConnection): void {
  new Promise((resolve) => resolve(connection.close())).catch(() => undefined);
}
