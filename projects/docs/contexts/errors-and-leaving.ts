import { Type } from '@angular/core';
import { Router, Routes } from '@angular/router';
import { TaskDefinition } from 'ngx-holdfast';
import { Checkout, Order, Host as Shared } from './shared';

export declare const CheckoutPage: Type<unknown>;
export declare const ORDER: TaskDefinition<Order>;
export declare const body: Checkout;
export declare const router: Router;
export declare const routes: Routes;
export declare const url: string;
export declare function log(error: unknown, saved: boolean): void;

export interface Host extends Shared {
  editor: { getHtml(): string };
  post: { html: string };
}
