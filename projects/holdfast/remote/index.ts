export { injectQuery, type QueryRef } from './inject-query';
export type { Conflict, ConflictField } from './odata/conflict';
export { odataSource, type ODataSource, type ODataSourceOptions } from './odata/odata-source';
