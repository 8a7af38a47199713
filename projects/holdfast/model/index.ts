export type { Rule } from './checks';
export { labelText, type Field } from './field';
export type {
  AggregateFunction,
  FieldKind,
  FieldOptions,
  FilterOperator,
  Label,
  Lookup,
  Option,
  Verdict,
  Widths,
} from './field-options';
export { formatValue, parseText } from './field-text';
export type { Issue, IssueCode } from './issue';
export { messageOf, type IssueTexts } from './messages';
export { defineModel, type Model } from './model';
export type { RowOf } from './row-type';
export { isTemporaryKey } from './temporary-keys';
export type { Parsed, ParseProblem } from './text/parsed';

// For the other entry points of this package. These may change in any release.
export {
  checkValue as ɵcheckValue,
  finish as ɵfinishChecks,
  type Checked as ɵChecked,
} from './checks';
export {
  describeField as ɵdescribeField,
  SECRET_AUTOCOMPLETE as ɵSECRET_AUTOCOMPLETE,
} from './field';
export {
  hasType as ɵhasType,
  isBlank as ɵisBlank,
  isWebAddress as ɵisWebAddress,
} from './field-rules';
export { editText as ɵeditText, joinLabels as ɵjoinLabels } from './field-text';
export { ISSUE_TEXTS as ɵISSUE_TEXTS } from './messages';
export { duplicatesIn as ɵduplicatesIn, emptyValueOf as ɵemptyValueOf } from './model';
export {
  fromPickerValue as ɵfromPickerValue,
  toPickerValue as ɵtoPickerValue,
  type DateKind as ɵDateKind,
} from './text/dates';
export { temporaryKey as ɵtemporaryKey } from './temporary-keys';
export { timeOf as ɵtimeOf } from './text/stored-dates';
