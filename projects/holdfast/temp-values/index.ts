// Shared between ngx-holdfast/navigation and holdfast-server. Applications import from those.
export { TempValues, type TempDataKey } from './temp-values';
