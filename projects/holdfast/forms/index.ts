export type { FormRecoveryOptions } from './binding/options';
export { Recover } from './binding/recover';
export { recoverForm, type FormRecovery, type RecoverableForm } from './binding/recover-form';
export { applyChangeSet, pendingRows } from 'ngx-holdfast/tracking';
export type {
  ChangeSet,
  UndoHistory,
  HistoryOptions,
  ModifiedRow,
  PendingRows,
  RowState,
  SavedRow,
  Transaction,
} from 'ngx-holdfast/tracking';
export type { ChangeTracker, RowIssue, SendChanges, ServerIssue } from './changes/change-tracker';
export {
  historyOf,
  trackChanges,
  trackPendingChanges,
  type PendingTracker,
} from './changes/track-changes';

// For the other entry points of this package. These may change in any release.
export { recoveredForms as ɵrecoveredForms } from './binding/recovered-forms';
export { checkInput as ɵcheckInput, RowCheck as ɵRowCheck } from './changes/row-check';
export { Validation as ɵValidation } from './changes/validation';
export { checkUntilAnswered as ɵcheckUntilAnswered, RowTree as ɵRowTree } from './changes/row-tree';
export { whileSaving as ɵwhileSaving } from './changes/submitting';
