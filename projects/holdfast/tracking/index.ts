// Shared between the entry points of this package. Applications import from 'ngx-holdfast'.
export { fromBase64, toBase64 } from './base64';
export type { Baseline } from './baseline';
export type { Class, Codec } from './codec';
export { isObject } from './contents';
export { copyGraph, snapshot } from './copy';
export { decodeValue, expectStored, isCount } from './decoder';
export { fillDefaults } from './defaults';
export { encodeValue } from './encoder';
export { FileTable } from './file-table';
export { Graph } from './graph';
export { handOver } from './hand-over';
export { plainRuntime, type Cell, type Runtime } from './runtime';
export { decodeSnapshot, encodeSnapshot, type Serializer } from './snapshot-codec';
export { TrackedState, type Change, type StateOptions, type StateWarning } from './tracked-state';
export { TypeRegistry, type TypeOptions } from './type-registry';
export { holds } from './walk';
