import { LiveLimits } from './options';
import { Refusal } from './refusal';

/** A token bucket for each sender. It outlives their connections, so reconnecting gains nothing. */
export class Allowances {
  /** When each sender's bucket is full again. */
  private readonly fullAt = new Map<string, number>();

  constructor(private readonly limits: LiveLimits) {}

  spend(sender: string): void {
    const { requestsPerSecond, burst } = this.limits;
    const [now, cost] = [performance.now(), 1000 / requestsPerSecond];
    const owed = Math.max(0, (this.fullAt.get(sender) ?? now) - now);
    if (owed > (burst - 1) * cost)
      throw new Refusal('too-fast', `There are more than ${requestsPerSecond} requests a second.`);
    this.fullAt.set(sender, now + owed + cost);
  }

  forgetIdle(): void {
    const now = performance.now();
    for (const [sender, time] of this.fullAt) if (time <= now) this.fullAt.delete(sender);
  }
}
