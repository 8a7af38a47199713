import type { Socket } from 'socket.io';
import { identify } from './identity';
import { checkSize, parseChannel, parseMessage } from './messages';
import { LiveAccess, Settings } from './options';
import { Refusal, toRefusal } from './refusal';
import { channelRoom } from './rooms';
import { Turns } from './turns';

export interface Hub {
  readonly settings: Settings;
  /** Counts a request against the sender's rate. */
  spend(): void;
  broadcast(channel: string, json: string): Promise<void>;
}

/** Serves one client. Its requests take effect in order, however long the hooks take. */
export class Connection {
  private readonly channels = new Set<string>();
  private readonly turns = new Turns();
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly socket: Socket,
    private readonly user: string | undefined,
    private readonly hub: Hub,
  ) {
    this.answer('subscribe', (name) => this.subscribe(name));
    this.answer('publish', (name, text) => this.publish(name, text));
    socket.on('unsubscribe', (name: unknown) => void this.turns.take(() => this.unsubscribe(name)));
    socket.on('disconnect', () => clearTimeout(this.timer));
    this.recheckLater();
    socket.emit('ready', { messageBytes: hub.settings.limits.messageBytes });
  }

  private answer(event: string, handle: (...values: unknown[]) => Promise<void>): void {
    this.socket.on(event, async (...values: unknown[]) => {
      const reply = values.pop();
      if (typeof reply !== 'function') return;
      try {
        this.hub.spend();
        await this.turns.take(() => (this.socket.connected ? handle(...values) : undefined));
        reply(null);
      } catch (error) {
        const { data } = toRefusal(error, this.hub.settings.onError);
        reply(data);
        if (data.code === 'unauthenticated') this.socket.disconnect(true);
      }
    });
  }

  private async subscribe(given: unknown): Promise<void> {
    const { name } = parseChannel(given);
    const { subscriptions } = this.hub.settings.limits;
    if (!this.channels.has(name) && this.channels.size >= subscriptions)
      throw new Refusal('too-many', `A connection has at most ${subscriptions} subscriptions.`);
    await identify(this.socket, this.hub.settings);
    await this.authorize('subscribe', name);
    this.channels.add(name);
    await this.socket.join(this.roomsOf(name));
  }

  private unsubscribe(name: unknown): void {
    if (typeof name !== 'string' || !this.channels.delete(name)) return;
    for (const room of this.roomsOf(name)) void this.socket.leave(room);
  }

  private async publish(given: unknown, text: unknown): Promise<void> {
    const { name } = parseChannel(given);
    const { messageBytes } = this.hub.settings.limits;
    const { message, json } = parseMessage(checkSize(text, messageBytes));
    await identify(this.socket, this.hub.settings);
    await this.authorize('publish', name, message);
    await this.hub.broadcast(name, checkSize(json, messageBytes));
  }

  private async authorize(action: LiveAccess['action'], name: string, message?: unknown) {
    const { channel, id } = parseChannel(name);
    const access = { user: this.user, action, channel, id, message };
    if ((await this.hub.settings.authorize(access)) === true) return;
    throw new Refusal('forbidden', `This user may not ${action} to the channel "${name}".`);
  }

  /** A client that fails is disconnected. It comes back, and gets what it may still have. */
  private recheckLater(): void {
    const { settings } = this.hub;
    this.timer = setTimeout(async () => {
      try {
        await identify(this.socket, settings);
        for (const name of [...this.channels]) await this.authorize('subscribe', name);
        if (this.socket.connected) this.recheckLater();
      } catch (error) {
        this.socket.disconnect(true);
        if (!(error instanceof Refusal)) settings.onError(error);
      }
    }, settings.limits.recheckMs);
  }

  private roomsOf(name: string): string[] {
    return [channelRoom(name), channelRoom(name, this.user)];
  }
}
