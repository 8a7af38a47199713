// What the blocks of any page may leave undeclared. A file that is named after a page adds to it.
import { HttpClient } from '@angular/common/http';
import { Type, WritableSignal } from '@angular/core';
import { Router } from '@angular/router';
import { Express } from 'express';
import { openSqlite } from 'holdfast-server';
import { Hono } from 'hono';
import { defineTask, DraftsService, TasksStateService } from 'ngx-holdfast';
import { ChangeTracker } from 'ngx-holdfast/forms';
import { defineModel, RowOf } from 'ngx-holdfast/model';
import { Query } from 'ngx-holdfast/query';
import { QueryRef, ODataSource } from 'ngx-holdfast/remote';

export const LINE = defineModel({
  name: 'Line',
  key: 'ProductID',
  fields: {
    ProductID: { kind: 'integer', required: true },
    Quantity: { kind: 'integer' },
    Shipped: { kind: 'checkbox' },
  },
});

export const ORDER = defineModel({
  name: 'Order',
  key: 'OrderID',
  fields: {
    OrderID: { kind: 'integer', generated: true },
    OrderDate: { kind: 'date' },
    ShippedDate: { kind: 'date' },
    Freight: { kind: 'currency', currency: 'EUR' },
    ShipName: { kind: 'text' },
    ShipAddress: { kind: 'text' },
    ShipCity: { kind: 'text' },
    ShipCountry: { kind: 'text' },
    Lines: { kind: 'list', model: LINE },
  },
});
export type Order = RowOf<typeof ORDER>;

export class Line {
  quantity = 1;
}
export class Checkout {
  step = 0;
  lines: Line[] = [];
  payment = { cardNumber: '' };
}
export const CHECKOUT = defineTask({ key: 'checkout', create: () => new Checkout() });

export declare class Auth {
  readonly userId: WritableSignal<string | null>;
}
export declare const order: Order;
export declare const orders: Order[];
export declare const rows: Order[];
export declare const OrderPage: Type<unknown>;
export declare const account: { id: string };
export declare const drafts: DraftsService;
export declare const tasks: TasksStateService;

export declare const app: Hono;
export declare const hono: Hono;
export declare const express: Express;
export declare const database: ReturnType<typeof openSqlite>;

/** The component that a block's members, `this` and template belong to. */
export interface Host {
  ORDER: typeof ORDER;
  changes: ChangeTracker<Order>;
  http: HttpClient;
  orders: QueryRef<Order>;
  query: WritableSignal<Query>;
  router: Router;
  rows: Order[];
  source: ODataSource<Order>;
  state: { order: Order };
  tasks: TasksStateService;
}
