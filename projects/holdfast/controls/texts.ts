import { inject, Signal } from '@angular/core';
import { ɵLocalization } from 'ngx-holdfast';

const ENGLISH = {
  yes: 'Yes',
  no: 'No',
  openPicker: 'Open the picker',
  removeFile: 'Remove the file',
  fileNotSaved: 'This file could not be stored with your draft. It is lost if the page closes.',
  fileMissing: 'A file that was attached here could not be restored. Attach it again.',
  searching: 'Searching…',
  noMatches: 'Nothing matches.',
  matches: (count: string) => `Results: ${count}`,
  lookupFailed: 'The items could not be loaded.',
  retry: 'Try again',
  edit: 'Edit',
  save: 'Save',
  cancel: 'Cancel',
  addRow: 'Add a row',
  deleteRow: 'Delete',
  dragRow: 'Drag the row',
  moveUp: 'Move up',
  moveDown: 'Move down',
  noRows: 'There are no rows.',
  row: (number: string) => `Row ${number}`,
  rowDeleted: (number: string) => `Row ${number} is deleted.`,
  rowMoved: (number: string) => `Moved to row ${number}.`,
  summaryTitle: 'Correct this before you save',
  moreIssues: (count: string) => `Not shown: ${count}`,
};

export type ControlTexts = typeof ENGLISH;

export function injectTexts(): Signal<ControlTexts> {
  return inject(ɵLocalization).textsOf(ENGLISH);
}
