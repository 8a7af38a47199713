export type { BatchFormat } from './batch/messages';
export { ODataError, type ErrorDetail } from './odata-error';
export { fromOData } from './queries/from-odata';
export { toOData } from './queries/to-odata';
export { parseExpression } from './syntax/expressions';
export { parseQueryOptions } from './syntax/query-options';
export { parseResourcePath } from './syntax/resource-path';
export type { SyntaxLimits } from './syntax/scanner';
export type {
  AggregateItem,
  BinaryOperator,
  ExpandItem,
  Expression,
  Literal,
  OrderItem,
  PathSegment,
  QueryOptions,
  Search,
  Transformation,
} from './syntax/tree';

// For the other entry points of this package, and holdfast-server. These may change in any release.
export {
  readBatchRequest as ɵreadBatchRequest,
  readBatchResponse as ɵreadBatchResponse,
  writeBatchRequest as ɵwriteBatchRequest,
  writeBatchResponse as ɵwriteBatchResponse,
} from './batch/batch';
export type {
  BatchBody as ɵBatchBody,
  BatchRequest as ɵBatchRequest,
  BatchResponse as ɵBatchResponse,
} from './batch/messages';
export { edmTypeOf as ɵedmTypeOf, type EdmType as ɵEdmType } from './queries/edm-type';
export { badQuery as ɵbadQuery, keyPredicate as ɵkeyPredicate } from './queries/field-values';
export { filterToExpression as ɵfilterToExpression } from './queries/filter-to-expression';
export { notSupported as ɵnotSupported, tooComplex as ɵtooComplex } from './syntax/refusals';
