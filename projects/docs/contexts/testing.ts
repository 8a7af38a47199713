import { Type } from '@angular/core';

export declare const OrdersPage: Type<unknown>;
