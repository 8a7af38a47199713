import { defineModel } from 'ngx-holdfast/model';

export const ORDER = defineModel({
  name: 'Order',
  key: 'Id',
  fields: {
    Id: { kind: 'integer' },
    Name: { kind: 'text' },
    City: { kind: 'text' },
    Amount: { kind: 'decimal' },
    Quantity: { kind: 'integer' },
    Ordered: { kind: 'date' },
    Paid: { kind: 'checkbox' },
  },
});
