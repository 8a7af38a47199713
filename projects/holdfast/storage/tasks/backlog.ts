import { advance, Clock, merge, Tick } from '../records/clock';
import { Stamp } from '../records/entry';
import { Log } from '../records/log';

/** Past this, edits that no store takes are dropped in favour of a later snapshot. */
const MAX_BACKLOG_SIZE = 2_000_000;

/** Counts a task's changes, and holds those that no store has acknowledged. */
export class Backlog {
  /** All that the state in memory holds. */
  clock: Clock = {};
  /** The same, less any changes of view state at its end. */
  workClock: Clock = {};
  /** What a store has acknowledged. */
  savedClock: Clock = {};
  tick?: Tick;
  /** The last change that was not of view state. */
  work?: Tick;
  at: number;
  route?: string;
  lines: string[] = [];

  private count = 0;
  private savedCount = 0;
  private size = 0;
  /** Counts the changes that lines cannot describe, and those of them that are stored. */
  private gaps = 1;
  private savedGaps = 0;

  constructor(
    readonly writer: string,
    now: number,
  ) {
    this.at = now;
  }

  get isEmpty(): boolean {
    return this.count === this.savedCount;
  }

  /** Whether {@link lines} is all that lies between {@link savedClock} and the state. */
  get isContinuous(): boolean {
    return this.gaps === this.savedGaps;
  }

  /** What a stamp says of the last changes. */
  get ticks(): Pick<Stamp, 'tick' | 'work'> {
    const { tick, work } = this;
    return { tick, work: work === tick ? undefined : work };
  }

  /** Goes on from what a record holds. */
  follow({ clock, tick, work, at, route }: Log): void {
    this.clock = this.workClock = this.savedClock = clock;
    this.savedGaps = this.gaps;
    Object.assign(this, { tick, work, at, route });
  }

  /** Adds a change. One without a line can only be stored by a snapshot. */
  add(line: string | undefined, now: number, viewOnly = false): void {
    this.tick = [this.writer, ++this.count];
    this.clock = advance(this.clock, this.tick);
    if (!viewOnly) [this.workClock, this.work] = [this.clock, this.tick];
    this.at = now;
    this.size += line?.length ?? 0;
    if (line !== undefined && (this.size < MAX_BACKLOG_SIZE || !this.lines.length)) {
      this.lines.push(line);
    } else {
      this.interrupt();
    }
  }

  /** Counts the state as changed, without asking for a write. */
  addUnwritten(): void {
    this.add(undefined, this.at);
    this.savedCount = this.count;
  }

  /** Notes that the state differs from what is stored, in a way that no line describes. */
  interrupt(): void {
    this.gaps++;
    this.lines = [];
    this.size = 0;
  }

  /** Declares that the state holds all that matters of another version. */
  absorb(other: Clock): void {
    this.clock = merge(this.clock, other);
  }

  /** Returns the function to call once all that is here now has been stored. */
  take(): () => void {
    const { clock, count, gaps, lines } = this;
    const taken = lines.length;
    return () => {
      this.savedClock = clock;
      this.savedCount = count;
      this.savedGaps = gaps;
      for (const line of this.lines === lines ? lines.splice(0, taken) : []) {
        this.size -= line.length;
      }
    };
  }
}
