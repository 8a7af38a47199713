import { defineModel, Lookup, Option, RowOf } from 'ngx-holdfast/model';

/** A short table of the service, fetched once. */
function lookupOf(path: string, key: string, names: readonly string[]): Lookup<number> {
  let loading: Promise<Option<number>[]> | undefined;
  const load = async () => {
    const response = await fetch(`/odata/${path}?$select=${[key, ...names].join()}`);
    if (!response.ok) throw new Error(`${path} could not be loaded.`);
    const { value } = (await response.json()) as { value: Record<string, unknown>[] };
    return value.map((row) => ({
      value: Number(row[key]),
      label: names.map((name) => row[name]).join(' '),
    }));
  };
  const all = () =>
    (loading ??= load().catch((error: unknown) => {
      loading = undefined;
      throw error;
    }));
  return {
    search: async (text) =>
      (await all()).filter(({ label }) => `${label}`.toLowerCase().includes(text.toLowerCase())),
    labelOf: async (id) => (await all()).find(({ value }) => value === id)?.label as string,
  };
}

const MONEY = { kind: 'currency', currency: 'USD', min: 0 } as const;

export const ORDER = defineModel({
  name: 'Order',
  key: 'OrderID',
  fields: {
    OrderID: { kind: 'integer', generated: true, format: { useGrouping: false }, width: 4 },
    CustomerID: { kind: 'text', label: 'Customer', required: true, maxLength: 5, width: 4 },
    EmployeeID: {
      kind: 'select',
      label: 'Employee',
      lookup: lookupOf('Employees', 'EmployeeID', ['FirstName', 'LastName']),
      width: 4,
    },
    OrderDate: { kind: 'date', required: true, width: 4 },
    RequiredDate: { kind: 'date', width: 4 },
    ShippedDate: { kind: 'date', width: 4 },
    ShipVia: {
      kind: 'select',
      label: 'Shipper',
      lookup: lookupOf('Shippers', 'ShipperID', ['CompanyName']),
      width: 4,
    },
    Freight: { ...MONEY, width: 4 },
    ShipName: { kind: 'text', maxLength: 40, width: 4 },
    ShipAddress: { kind: 'text', maxLength: 60, width: 4 },
    ShipCity: { kind: 'text', maxLength: 30, width: 4 },
    ShipCountry: { kind: 'text', maxLength: 30, width: 4 },
  },
  rules: [
    { field: 'RequiredDate', atLeast: 'OrderDate' },
    { field: 'ShippedDate', atLeast: 'OrderDate' },
  ],
});
export type Order = RowOf<typeof ORDER>;

export const LINE = defineModel({
  name: 'Line',
  key: ['OrderID', 'ProductID'],
  fields: {
    OrderID: { kind: 'integer', hidden: true },
    ProductID: {
      kind: 'select',
      label: 'Product',
      lookup: lookupOf('Products', 'ProductID', ['ProductName']),
    },
    UnitPrice: MONEY,
    Quantity: { kind: 'integer' },
    Discount: { kind: 'percent' },
  },
});
