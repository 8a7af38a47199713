export { ODataError, type ErrorDetail } from './odata-error';
export type * from './syntax/tree';
export {
  readBatchRequest,
  readBatchResponse,
  writeBatchRequest,
  writeBatchResponse,
} from './batch/batch';
export type { BatchBody, BatchFormat, BatchRequest, BatchResponse } from './batch/messages';
export { parseExpression } from './syntax/expressions';
export { parseQueryOptions } from './syntax/query-options';
export { parseResourcePath } from './syntax/resource-path';
export type { SyntaxLimits } from './syntax/scanner';
export { edmTypeOf, type EdmType } from './queries/edm-type';
export { keyPredicate } from './queries/field-values';
export { filterToExpression } from './queries/filter-to-expression';
export { fromOData } from './queries/from-odata';
export { toOData } from './queries/to-odata';

// For holdfast-server. These may change in any release.
export { badQuery as ɵbadQuery } from './queries/field-values';
export { notSupported as ɵnotSupported, tooComplex as ɵtooComplex } from './syntax/refusals';
