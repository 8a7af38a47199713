import { TempData, TempDataKey } from 'ngx-holdfast/navigation';
import { Host as Shared } from './shared';

export declare const SAVED: TempDataKey<{ id: number }>;
export declare const id: number;

export interface Host extends Shared {
  tempData: TempData;
}
