import { TaskDefinition, ValuesService } from 'ngx-holdfast';

export declare const CART: TaskDefinition<{ items: string[] }>;
export declare const values: ValuesService;
