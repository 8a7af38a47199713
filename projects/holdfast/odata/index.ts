export { ODataError, type ErrorDetail } from './odata-error';
export type * from './syntax/tree';
export { readBatchRequest, readBatchResponse, writeBatchRequest, writeBatchResponse } from './batch/batch';
export type { BatchBody, BatchFormat, BatchRequest, BatchResponse } from './batch/messages';
