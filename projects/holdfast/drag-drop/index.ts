export { accept, type AcceptRule, type DragKind } from './accept';
export { Drag, DragHandle } from './drag';
export { DragRows } from './drag-rows';
export { DropField } from './drop-field';
export { DropList } from './drop-list';
export type { Drop, DropVerdict } from './drop-rules';

// For the other entry points of this package. These may change in any release.
export type { DragTexts as ɵDragTexts } from './texts';
