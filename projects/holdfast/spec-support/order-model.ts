import { defineModel } from 'ngx-holdfast/model';

export const NOTE = defineModel({
  name: 'Note',
  key: 'id',
  fields: { id: { kind: 'integer', generated: true, hidden: true }, text: { kind: 'text' } },
});

export const LINE = defineModel({
  name: 'Line',
  key: ['orderId', 'product'],
  fields: {
    orderId: { kind: 'integer', hidden: true },
    product: { kind: 'text', required: true },
    quantity: { kind: 'integer', min: 1, default: 1 },
    notes: { kind: 'list', model: NOTE, hidden: true },
  },
});

export const ORDER = defineModel({
  name: 'Order',
  key: 'id',
  fields: {
    id: { kind: 'integer', generated: true },
    city: { kind: 'text', required: true },
    freight: { kind: 'currency', currency: 'EUR', min: 0 },
    lines: { kind: 'list', model: LINE },
  },
});

export const newOrder = (id) =>
  ORDER.create({
    id,
    city: `City ${id}`,
    freight: 10,
    lines: ['rope', 'chain'].map((product) => LINE.create({ orderId: id, product })),
  });
