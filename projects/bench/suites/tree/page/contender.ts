import { Entry } from './entries';

export const ROW_HEIGHT = 32;

/** A running application, with no tree until `show` is called. It then has a search box and "Expand all". */
export interface Contender {
  /** Selects the element that scrolls. */
  readonly scroller: string;
  show(tops: Entry[]): void;
}
