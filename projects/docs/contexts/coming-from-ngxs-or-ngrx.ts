import { TaskDefinition } from 'ngx-holdfast';

export interface Item {
  price: number;
}

export declare const CART: TaskDefinition<{ items: Item[]; note: string }>;
