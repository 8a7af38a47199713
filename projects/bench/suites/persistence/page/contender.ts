import { Orders } from './rows';

export interface Contender {
  /** Changes one field, and starts whatever stores it. */
  edit(index: number, note: string): void;
  /** Resolves once the edits so far are stored. Only for a long session. */
  saved?(): Promise<void>;
}

/** Resolves once the state is in place. */
export type Start = (orders: Orders) => Promise<Contender>;
