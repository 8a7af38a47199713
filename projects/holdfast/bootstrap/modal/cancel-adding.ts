import { ownerOf, Transaction } from 'ngx-holdfast/tracking';

/**
 * Takes out a row that was appended as the first step of a transaction on its list. A rollback would
 * also take back what has been typed into the other rows since, on another page or in another tab.
 */
export function cancelAdding(transaction: Transaction, name: string, row: object): void {
  const list = transaction.scope as object[];
  const { undo } = ownerOf(list).log;
  const start = undo.findLastIndex((entry) => entry?.op === 'begin' && entry.name === name);
  const lastStep = undo.findLastIndex((entry) => entry === null || entry.op === 'begin');
  if (lastStep <= start + 1) return transaction.rollback();
  if (list.includes(row)) list.splice(list.indexOf(row), 1);
  transaction.commit();
}
