import { Row } from '../grid-inputs';
import { countWhile } from './count-while';

/** A row whose pending position is not the one that the result has. */
export interface Move {
  readonly id: string;
  readonly row: Row;
  /** Its index in the result, if it has been seen there. */
  readonly from?: number;
  /** How many rows of the result are before its new position. */
  readonly rank: number;
}

/** The lines from `skip` on, less the rows that have moved away and with those that have moved in. */
export class Arrangement {
  readonly length: number;
  private readonly gone: readonly number[];
  private readonly arrived: readonly (Move & { readonly place: number })[];

  /** @param moves In the order of their positions. */
  constructor(
    private readonly skip: number,
    private readonly count: number,
    moves: readonly Move[],
  ) {
    this.gone = moves
      .flatMap(({ from }) => (from !== undefined && this.has(from) ? from : []))
      .sort((a, b) => a - b);
    // One that is between two pages ends the first.
    this.arrived = moves
      .filter(({ rank }) => (rank ? this.has(rank - 1) : !skip))
      .map((move, at) => ({ ...move, place: this.stayingBefore(move.rank) + at }));
    this.length = count - this.gone.length + this.arrived.length;
  }

  /** A moved row, or a line of the result. */
  at(place: number): Move | number {
    const { arrived } = this;
    const before = countWhile(arrived.length, (at) => arrived[at].place < place);
    if (arrived[before]?.place === place) return arrived[before];
    return this.gone.reduce(
      (line, gone) => (gone <= line ? line + 1 : line),
      this.skip + place - before,
    );
  }

  /** @param line Where the result has the row. */
  placeOf(id: string, line: number | undefined): number | undefined {
    const { arrived } = this;
    const move = arrived.find((each) => each.id === id);
    if (move || line === undefined || !this.has(line) || this.gone.includes(line))
      return move?.place;
    return this.stayingBefore(line) + countWhile(arrived.length, (at) => arrived[at].rank <= line);
  }

  private has(line: number): boolean {
    return line >= this.skip && line < this.skip + this.count;
  }

  private stayingBefore(line: number): number {
    return line - this.skip - countWhile(this.gone.length, (at) => this.gone[at] < line);
  }
}
