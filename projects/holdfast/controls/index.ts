export { Conflicts } from './conflicts/conflicts';
export { DetailList } from './detail/detail-list';
export { DetailView } from './detail/detail-view';
export {
  FieldDisplayTemplate,
  FieldTemplate,
  RowTemplate,
  type RowTemplateContext,
} from './detail/templates';
export { Display } from './display';
export { Editor, type FieldTemplateContext } from './editor/editor';
export { EditorContext } from './editor/editor-context';
export { provideEditors, type Editors } from './editor/editor-registry';
export type { FieldInput } from './editor/resolve-field';
export { IssueSummary } from './issue-summary';
export { injectResultFields } from './query/columns';
export { FilterPanel } from './query/filter-panel';
export { GroupEditor } from './query/group-editor';
export { Pager } from './query/pager';
export { SearchBox } from './query/search-box';
export { SortEditor } from './query/sort-editor';

// For the other entry points of this package. These may change in any release.
export { injectDisplayText as ɵinjectDisplayText } from './display-text';
export { FOCUSABLE as ɵFOCUSABLE } from './focus';
export { clearedValue as ɵclearedValue, writeField as ɵwriteField } from './editor/write-field';
export { isComposing as ɵisComposing, takeEnter as ɵtakeEnter } from './keys';
export { Theme as ɵTheme } from './theme';
export { Lookups as ɵLookups } from './lookups';
export {
  aggregateField as ɵaggregateField,
  functionLabel as ɵfunctionLabel,
} from './query/columns';
export { DRAFT_PLACE as ɵDRAFT_PLACE } from './query/query-draft';
export { changed as ɵchangedQuery } from './query/query-edits';
export {
  injectQueryTexts as ɵinjectQueryTexts,
  type QueryTexts as ɵQueryTexts,
} from './query/texts';
export { injectTexts as ɵinjectControlTexts, type ControlTexts as ɵControlTexts } from './texts';
export type { ConflictTexts as ɵConflictTexts } from './conflicts/texts';
export { detachRow as ɵdetachRow, duplicateRow as ɵduplicateRow } from './rows/copy-row';
export { positionsBetween as ɵpositionsBetween } from './rows/positions';
export {
  RowDragging as ɵRowDragging,
  type Branch as ɵBranch,
  type RowHost as ɵRowHost,
  type ShownList as ɵShownList,
  type Spot as ɵSpot,
} from './rows/row-host';
