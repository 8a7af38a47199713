import { Clock, covers, merge } from '../records/clock';
import { Log } from '../records/log';
import { Shelf } from '../records/shelf';
import { MIRROR } from '../records/store-choice';
import { DraftState, parseRevision } from './revision';

function receiptsOf(shelf: Shelf, key: string, run: string): Log[] {
  return shelf.logs(key, 'sent').filter(({ name }) => name.run === run);
}

function clockOf({ name }: Log): Clock {
  return Object.fromEntries(name.mark.split(',').map((tick) => parseRevision(tick).tick));
}

/** Knows which changes the server has had. The server itself forgets them when their run ends. */
export class Receipts {
  /** By run, in case no store takes the receipt. */
  private readonly sent = new Map<string, Clock>();

  constructor(private readonly shelf: Shelf) {}

  clockOf(key: string, run: string): Clock {
    const received = this.copiesOf(key).filter(({ name }) => name.run === run);
    const stored = receiptsOf(this.shelf, key, run).map(clockOf);
    return [...stored, ...received.map((log) => log.clock)].reduce(merge, this.sent.get(run) ?? {});
  }

  /** Never rejects: without a receipt, work that was sent is only offered once more. */
  async noteSent({ name, clock }: Pick<DraftState, 'name' | 'clock'>): Promise<void> {
    const { key, run } = name;
    this.sent.set(run, merge(this.sent.get(run) ?? {}, clock));
    await this.write(key, run, clock).catch(() => undefined);
  }

  /** The copies of the server's records show what it has, but only until they are superseded. */
  async noteReceived(key: string): Promise<void> {
    const copies = this.copiesOf(key).filter(({ name }) => !this.shelf.hasEnded(name.run));
    for (const log of copies) await this.noteSent(log);
  }

  private copiesOf(key: string): Log[] {
    return this.shelf.logs(key, 'draft').filter(({ store }) => store === MIRROR);
  }

  /** Stores that the server has these changes, for later pages of this device. */
  private async write(key: string, run: string, clock: Clock): Promise<void> {
    const { shelf } = this;
    const earlier = receiptsOf(shelf, key, run);
    const known = earlier.map(clockOf).reduce(merge, {});
    if (covers(known, clock)) return;
    const ticks = Object.entries(merge(known, clock)).map((tick) => tick.join('-'));
    await shelf.mark(MIRROR, 'sent', key, run, ticks.join());
    for (const log of earlier) await shelf.remove(log);
  }
}
