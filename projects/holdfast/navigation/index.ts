export { injectQueryParam, injectRouteParam, type ParamOptions } from './url/inject-param';
export { matchPath } from './url/match-path';
export { param, type ParamType } from './url/param-types';
export { injectUrlGridQuery, injectUrlQuery, type UrlQueryOptions } from './query/inject-url-query';
export { TempData } from './temp-data/temp-data';
export type { TempDataKey } from 'ngx-holdfast/temp-values';
