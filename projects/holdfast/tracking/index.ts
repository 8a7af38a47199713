// Shared between the entry points of this package. Applications import from 'ngx-holdfast'.
export { fromBase64, toBase64 } from './base64';
export type { Baseline } from './baseline';
export { blankOf } from './blank';
export type { Class, Codec } from './codec';
export { isObject, type Fields } from './contents';
export { copyGraph, snapshot } from './copy';
export { decodeValue, expectStored, isCount } from './decoder';
export { fillDefaults } from './defaults';
export { encodeValue } from './encoder';
export { FileTable } from './file-table';
export { Graph } from './graph';
export { handOver } from './hand-over';
export { leavesOf, type Leaf } from './leaves';
export { plainRuntime, type Cell, type Runtime } from './runtime';
export { decodeSnapshot, encodeSnapshot, type Serializer } from './snapshot-codec';
export { TrackedState, type Change, type StateOptions, type StateWarning } from './tracked-state';
export { TypeRegistry, type TypeOptions } from './type-registry';
export { holds } from './walk';
export { applyChangeSet, type ChangeSet, type ModifiedRow } from './changes/change-set';
export { Changes, type LiveRow, type RowState, type SavedRow } from './changes/changes';
export { LocalChanges } from './changes/local-changes';
export { originalRow } from './changes/original-row';
export { PendingChanges, pendingRows, type PendingRows } from './changes/pending-changes';
export { ETAG, keyOf, keyText, rowsOf } from './changes/shape';
export {
  excludedNames,
  nameOfTracked,
  trackedRowsOf,
  type TrackedRows,
} from './changes/tracked-rows';
export { UndoHistory, type HistoryOptions } from './history/history';
export type { Transaction } from './history/transaction';
export { excludeField, isTracked, ownerOf } from './owner';
export { asideKey, typedKey, unparsedKey } from './text-keys';
export { clearAsides, placeOf } from './asides';
export { takeReads, unnoted, watchReads, watchWrites, type FieldPlace } from './field-access';
export { descend } from './changes/saved-rows';
