import { countWhile } from '../data/count-while';

/** Where the lines of the body are, in pixels from its top. */
export class Geometry {
  readonly height: number;

  /** @param details The lines whose details are open, in order. */
  constructor(
    readonly count: number,
    readonly rowHeight: number,
    readonly details: readonly number[],
    readonly detailHeight: number,
  ) {
    this.height = count * rowHeight + details.length * detailHeight;
  }

  detailsBefore(line: number): number {
    return countWhile(this.details.length, (at) => this.details[at] < line);
  }

  offsetOf(line: number): number {
    return line * this.rowHeight + this.detailsBefore(line) * this.detailHeight;
  }

  lineAt(offset: number): number {
    return Math.max(countWhile(this.count, (line) => this.offsetOf(line) <= offset) - 1, 0);
  }
}
