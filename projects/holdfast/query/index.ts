export { queryOf, type Conditions, type QueryBuilder } from './builder';
export { arraySource, type ArraySourceOptions } from './memory/array-source';
export type { DataSource } from './data-source';
export type { Aggregate, Condition, Filter, Query, QueryResult, Sort } from './query';

// For the other entry points of this package. These may change in any release.
export { checkQuery as ɵcheckQuery, isGrouped as ɵisGrouped } from './check-query';
export { writableArrayOf as ɵwritableArrayOf } from './memory/array-source';
export { complete as ɵcomplete, inSlices as ɵinSlices } from './memory/slices';
export { isSearchable as ɵisSearchable, searchTerms as ɵsearchTerms } from './search-terms';
