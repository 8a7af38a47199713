export { defineModel, type Model, type RowOf } from 'ngx-holdfast/model';
export { ODataError, parseQueryOptions, type QueryOptions } from 'ngx-holdfast/odata';
export { openPostgres } from './database/postgres';
export { openSqlite } from './database/sqlite';
export { nodeRequestOf, toNodeHandler } from './node-handler';
export type { EntitySetOptions, Limits, Navigation, ODataOptions, Write } from './options';
export { createODataService, type ODataService } from './service';
export { createSqlTranslator, type SqlQuery, type SqlTranslator } from './translator';
