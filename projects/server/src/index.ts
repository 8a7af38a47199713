export { defineModel, type Model, type RowOf } from 'ngx-holdfast/model';
export { ODataError } from 'ngx-holdfast/odata';
export { openPostgres } from './database/postgres';
export { openSqlite } from './database/sqlite';
export type { EntitySetOptions, Limits, Navigation, ODataOptions, Write } from './options';
export { createODataService, type ODataService } from './service';
