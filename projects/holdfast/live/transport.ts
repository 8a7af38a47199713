/**
 * Opens one connection, or rejects. It runs in an injection context. Reconnecting and subscribing
 * again are not its job.
 */
export type LiveTransport = (client: LiveClient) => LiveConnection | Promise<LiveConnection>;

/** Whom a transport connects, and tells what happens. */
export interface LiveClient {
  /** As given to `DraftsService.setUser()`. Each user gets a new connection. */
  readonly user: string | null;
  receive(channel: string, json: string): void;
  /** The connection has ended by itself. */
  closed(): void;
}

export interface LiveConnection {
  /** Resolves once messages will arrive. Rejects to refuse. */
  subscribe(channel: string): void | Promise<unknown>;
  unsubscribe(channel: string): void | Promise<unknown>;
  /** Sends to all subscribers, this connection included. */
  publish(channel: string, json: string): void | Promise<unknown>;
  close(): void | Promise<unknown>;
}
