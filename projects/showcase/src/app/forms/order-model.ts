import { defineModel, Lookup, RowOf } from 'ngx-holdfast/model';
import { PRODUCTS } from '../catalog/products';

async function ask<T>(path: string, signal?: AbortSignal): Promise<T> {
  const response = await fetch(`/api/${path}`, { signal });
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return (await response.json()) as T;
}

export const CUSTOMERS: Lookup<string> = {
  search: (text, signal) => ask(`customers?search=${encodeURIComponent(text)}`, signal),
  labelOf: async (id) =>
    (await ask<{ label: string }>(`customers/${encodeURIComponent(id)}`)).label,
};

export const LINE = defineModel({
  name: 'OrderDetail',
  key: 'ProductID',
  fields: {
    ProductID: {
      kind: 'select',
      label: 'Product',
      required: true,
      width: 5,
      options: PRODUCTS.map(({ id, name }) => ({ value: id, label: name })),
    },
    UnitPrice: {
      kind: 'currency',
      currency: 'EUR',
      required: true,
      min: 0,
      width: { sm: 3 },
    },
    Quantity: { kind: 'integer', required: true, min: 1, default: 1, width: { base: 6, sm: 2 } },
    Discount: { kind: 'percent', min: 0, max: 0.5, default: 0, width: { base: 6, sm: 2 } },
  },
});

/** The page lays itself out from this, and the server validates with it. */
export const ORDER = defineModel({
  name: 'Order',
  key: 'OrderID',
  fields: {
    OrderID: { kind: 'integer', generated: true, hidden: true },
    CustomerID: {
      kind: 'autocomplete',
      label: 'Customer',
      group: 'Order',
      lookup: CUSTOMERS,
      required: true,
      width: { sm: 12, md: 6 },
    },
    OrderDate: { kind: 'date', group: 'Order', required: true, width: { sm: 6, md: 3 } },
    RequiredDate: { kind: 'date', label: 'Needed by', group: 'Order', width: { sm: 6, md: 3 } },
    ShipAddress: { kind: 'text', label: 'Address', group: 'Shipping', maxLength: 60, width: 6 },
    ShipCity: {
      kind: 'text',
      label: 'City',
      group: 'Shipping',
      required: true,
      maxLength: 15,
      width: 6,
    },
    ShipVia: {
      kind: 'radio',
      label: 'Carrier',
      group: 'Shipping',
      width: 6,
      options: [
        { value: 1, label: 'Road' },
        { value: 2, label: 'Rail' },
        { value: 3, label: 'Sea' },
      ],
    },
    Freight: { kind: 'currency', currency: 'EUR', group: 'Shipping', min: 0, width: 6 },
    Lines: { kind: 'list', model: LINE, minLength: 1 },
  },
  rules: [{ field: 'RequiredDate', atLeast: 'OrderDate' }],
});

export type Order = RowOf<typeof ORDER>;
