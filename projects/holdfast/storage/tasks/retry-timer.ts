import { Environment } from '../environment';

const FIRST_RETRY_MS = 250;
const LAST_RETRY_MS = 8000;

/** One timer at a time, with a delay that doubles while retries fail. */
export class RetryTimer {
  private delay = FIRST_RETRY_MS;
  private stop?: () => void;

  constructor(private readonly environment: Pick<Environment, 'setTimer'>) {}

  /** Does nothing while a timer is running. */
  after(ms: number, work: () => void): void {
    this.stop ??= this.environment.setTimer(() => {
      this.stop = undefined;
      work();
    }, ms);
  }

  retry(work: () => void, atLeastMs = 0): void {
    if (this.stop) return;
    this.after(Math.max(this.delay, atLeastMs), work);
    this.delay = Math.min(this.delay * 2, LAST_RETRY_MS);
  }

  succeeded(): void {
    this.delay = FIRST_RETRY_MS;
  }

  cancel(): void {
    this.stop?.();
    this.stop = undefined;
  }
}
