export { ODataError, type ErrorDetail } from './odata-error';
export type * from './syntax/tree';
