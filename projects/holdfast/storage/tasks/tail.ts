import { Entry } from '../records/entry';
import { Log } from '../records/log';
import { Shelf } from '../records/shelf';

/** The record in `localStorage` that holds a journal's unacknowledged edits while a page may die. */
export class Tail {
  private written?: Promise<Log | undefined>;

  constructor(
    private readonly shelf: Shelf,
    private readonly key: string,
    private readonly run: string,
  ) {}

  /** The entry is stored when this returns. The one before it goes only if that succeeded. */
  write(entry: Entry): void {
    const previous = this.written;
    this.written = this.shelf.create('local', 'tail', this.key, this.run, entry).then(
      (log) => (void this.discard(previous), log),
      () => previous,
    );
  }

  remove(): void {
    if (this.written) void this.discard(this.written);
    this.written = undefined;
  }

  /** One that stays behind is superseded, and housekeeping removes it. */
  private async discard(written: Promise<Log | undefined> | undefined): Promise<void> {
    const log = await written;
    if (log) await this.shelf.remove(log).catch(() => undefined);
  }
}
