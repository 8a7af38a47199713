import { defineTask } from 'ngx-holdfast';
import { LINE, ORDER } from './order-model';

export const ORDER_TASK = defineTask({
  key: 'order',
  title: 'Order 10248',
  create: () => ({
    order: ORDER.create({
      OrderID: 10248,
      CustomerID: 'C03',
      OrderDate: '2026-07-04',
      ShipAddress: '12 Slipway Road',
      ShipCity: 'Falmouth',
      ShipVia: 3,
      Freight: 32.38,
      Lines: [
        LINE.create({ ProductID: 1, UnitPrice: 34, Quantity: 12 }),
        LINE.create({ ProductID: 4, UnitPrice: 149, Quantity: 2, Discount: 0.05 }),
      ],
    }),
  }),
});
