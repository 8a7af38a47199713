export { defineModel, type Model, type RowOf, type Rule, type Verdict } from 'ngx-holdfast/model';
export { ODataError, parseQueryOptions, type QueryOptions } from 'ngx-holdfast/odata';
export type { Filter } from 'ngx-holdfast/query';

export { openPostgres } from './database/postgres';
export { openSqlite } from './database/sqlite';
export type { Authenticate } from './http/authenticate';
export { nodeRequestOf, toNodeHandler } from './http/node-handler';
export type { HttpService } from './http/service';

export type { DraftLimits, DraftOptions } from './drafts/options';
export { createDraftService, type DraftService } from './drafts/service';
export { createLiveServer, type LiveServer } from './live/live-server';
export type { LiveAccess, LiveLimits, LiveOptions } from './live/options';
export type {
  EntitySetOptions,
  NavigationProperty,
  ODataLimits,
  ODataOptions,
  ODataWrite,
} from './odata/options';
export { createODataService, type ODataService } from './odata/service';
export { createSqlTranslator, type SqlQuery, type SqlTranslator } from './odata/translator';
export { createTempData, type TempDataMiddleware } from './temp-data/middleware';
export type { TempDataOptions } from './temp-data/options';
export type { TempData, TempDataKey } from './temp-data/temp-data';
export { generateTieKeys } from './tie/keys';
export { createTieService, type TieOptions, type TieService } from './tie/tie-service';
