export { injectQuery, type LiveQuery } from './inject-query';
export type { Conflict, ConflictField } from './odata/conflict';
export { odataSource, type ODataSource, type ODataSourceOptions } from './odata/odata-source';
