import { Row } from './rows';

export const ROW_HEIGHT = 36;
export const FIELDS = ['Id', 'Name', 'City', 'Amount', 'Quantity', 'Ordered', 'Paid'] as const;

/** Which rows a grid shows. With neither part, all of them as they come. */
export interface View {
  readonly sortBy?: 'Amount' | 'Name';
  readonly nameContains?: string;
}

/** A running application, with no grid until `show` is called. */
export interface Contender {
  /** Selects the element that scrolls. */
  readonly scroller: string;
  show(rows: Row[]): void;
  change(view: View): void;
}
