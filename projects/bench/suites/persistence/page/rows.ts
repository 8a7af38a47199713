export interface Row {
  id: string;
  customer: string;
  street: string;
  city: string;
  ordered: string;
  quantity: number;
  price: number;
  shipped: boolean;
  note: string;
}

export interface Orders {
  rows: Row[];
}

const CITIES = ['Berlin', 'London', 'Madrid', 'Portland', 'Marseille', 'Bergamo', 'Vancouver'];

function rowAt(index: number): Row {
  return {
    id: String(index),
    customer: `Customer ${(index * 31) % 9973}`,
    street: `${index} Harbour Street`,
    city: CITIES[index % CITIES.length],
    ordered: new Date(Date.UTC(2024, 0, 1 + (index % 700))).toISOString().slice(0, 10),
    quantity: 1 + (index % 40),
    price: ((index * 37) % 10_000) / 100,
    shipped: index % 3 === 0,
    note: `Leave at door ${index}`,
  };
}

/** Rows that come to this size as JSON. */
export function ordersOf(megabytes: number): Orders {
  const rows: Row[] = [];
  for (let size = 0; size < megabytes * 1e6;) {
    const row = rowAt(rows.length);
    size += JSON.stringify(row).length + 1;
    rows.push(row);
  }
  return { rows };
}

/** Each edit goes to another row than the last, and in time they reach every row. */
export function nthEdit(n: number, rowCount: number): [index: number, note: string] {
  return [(n * 7919) % (rowCount || 1), `Ring the bell ${String(n).padStart(6, '0')}`];
}
