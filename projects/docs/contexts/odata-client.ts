import { PendingTracker } from 'ngx-holdfast/forms';
import { Order, Host as Shared } from './shared';

export interface Host extends Shared {
  changes: PendingTracker<Order>;
  save(): Promise<void>;
}
