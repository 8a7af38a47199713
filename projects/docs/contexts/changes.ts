import { Signal } from '@angular/core';
import { TaskDefinition } from 'ngx-holdfast';
import { ChangeSet, UndoHistory } from 'ngx-holdfast/forms';
import { Line, Order, Host as Shared } from './shared';

export declare const NOTE: TaskDefinition<{ text: string }>;
export declare const history: UndoHistory;
export declare const line: Line;
export declare const order: { lines: Line[] };
export declare function applyDiscount(line: Line): void;

export interface Host extends Shared {
  api: { save(changes: ChangeSet<Order>): Promise<number[]> };
  page: Signal<Order[]>;
}
