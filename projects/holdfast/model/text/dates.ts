export { editDate } from './edit-date';
export { formatDate } from './format-date';
export { parseDate } from './parse-date';
export { fromPickerValue, toPickerValue } from './picker-values';
export { type DateKind, isDateValue } from './stored-dates';
