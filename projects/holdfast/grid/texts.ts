import { computed, inject, Injectable } from '@angular/core';
import { ɵLocalization } from 'ngx-holdfast';
import { ɵinjectControlTexts, ɵinjectQueryTexts } from 'ngx-holdfast/controls';

const ENGLISH = {
  undo: 'Undo',
  redo: 'Redo',
  ok: 'OK',
  close: 'Close',
  loading: 'Loading…',
  refresh: 'Refresh',
  moreActions: 'More actions',
  duplicateRow: 'Duplicate',
  editRow: 'Edit the row',
  copy: 'Copy',
  paste: 'Paste',
  fillDown: 'Fill down',
  exportCsv: 'Export as CSV',
  exporting: 'Exporting…',
  columns: 'Columns',
  resetView: 'Reset the view',
  reviewChanges: 'Review changes',
  reviewTitle: 'Only changed rows are shown.',
  showAllRows: 'Show all rows',
  noChanges: 'There are no changes.',
  revertCells: 'Revert the cells',
  revertRow: 'Revert the row',
  revertAll: 'Revert all',
  nextProblem: 'Next problem',
  columnMenu: (column: string) => `Options for ${column}`,
  pickValues: 'Pick from values',
  findValue: 'Find a value',
  tooManyValues: 'Not all values are listed.',
  emptyValue: '(Empty)',
  clearFilter: 'Clear the filter',
  clearFilterOf: (column: string) => `Clear the filter of ${column}`,
  filtered: 'Filtered',
  groupByColumn: 'Group by this column',
  ungroup: (column: string) => `Stop grouping by ${column}`,
  expandAll: 'Expand all',
  collapseAll: 'Collapse all',
  columnTotal: 'Total',
  noTotal: 'None',
  pinStart: 'Pin to the start',
  pinEnd: 'Pin to the end',
  moveEarlier: 'Move towards the start',
  moveLater: 'Move towards the end',
  narrower: 'Narrower',
  wider: 'Wider',
  hideColumn: 'Hide the column',
  selectRow: 'Select the row',
  selectAllRows: 'Select all rows',
  rowDetails: 'Details',
  newRow: 'New',
  stateAdded: 'Added',
  stateDeleted: 'Deleted',
  stateConflict: 'Someone else has changed this too.',
  changedFrom: (value: string) => `Changed from ${value}`,
  rowCount: (count: string) => `Rows: ${count}`,
  selectedCount: (count: string) => `Selected: ${count}`,
  rangeSize: (rows: string, columns: string) => `Cells: ${rows} × ${columns}`,
  problemCount: (count: string) => `Problems to correct before saving: ${count}`,
  rowsAdded: (count: string) => `Rows added: ${count}`,
  rowsDeleted: (count: string) => `Rows deleted: ${count}`,
  cellsChanged: (count: string) => `Cells changed: ${count}`,
  cellsSkipped: (count: string) => `Read-only cells left as they are: ${count}`,
  cellsInvalid: (count: string) => `Values that could not be read: ${count}`,
  cellsCopied: (count: string) => `Cells copied: ${count}`,
  rowsExported: (count: string) => `Rows exported: ${count}`,
  columnMoved: (column: string, place: string) => `${column} is now column ${place}.`,
  columnResized: (column: string, pixels: string) => `${column} is now ${pixels} pixels wide.`,
  undone: 'Undone.',
  redone: 'Redone.',
  reverted: 'Reverted.',
  changesSaved: 'The changes are saved.',
  exportCancelled: 'The export is cancelled.',
  saveFailed: 'Saving has failed. Your changes are still here.',
  saveUnconfirmed: 'The last save may have arrived. Save again to find out.',
  loadFailed: 'The rows could not be loaded.',
  queryRefused: 'The sorting, filters or groups do not fit these rows, and are not applied.',
  cellReadOnly: 'This cell is read-only.',
  rowMissing: 'This row no longer exists.',
  clipboardRefused: 'The browser has refused access to the clipboard. Use the keyboard.',
  tooManyCells: (limit: string) => `Too many cells. The limit is ${limit} at a time.`,
  tooManyRows: (limit: string) => `Too many rows. The limit is ${limit} at a time.`,
  tooManyGroups: (limit: string) => `Too many groups. The limit is ${limit}.`,
  tooMuchText: (limit: string) => `Too much text. The limit is ${limit} characters.`,
  pasteTooWide: (needed: string, room: string) =>
    `Nothing is pasted. Columns needed: ${needed}. Columns from here on: ${room}.`,
  pasteTooLong: (needed: string, room: string) =>
    `Nothing is pasted. Rows needed: ${needed}. Rows from here on: ${room}.`,
};

export type GridTexts = typeof ENGLISH;

/** The grid's texts with those that it shares with the controls, and numbers for them. */
@Injectable({ providedIn: 'root' })
export class Wording {
  private readonly localization = inject(ɵLocalization);
  private readonly own = this.localization.textsOf(ENGLISH);
  private readonly controls = ɵinjectControlTexts();
  private readonly query = ɵinjectQueryTexts();
  private readonly numbers = computed(() => new Intl.NumberFormat(this.locale()));

  readonly locale = this.localization.locale;
  readonly texts = computed(() => ({ ...this.controls(), ...this.query(), ...this.own() }));
  readonly number = (value: number): string => this.numbers().format(value);
}
