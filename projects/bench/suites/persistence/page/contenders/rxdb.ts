import { createRxDatabase, RxCollection, RxJsonSchema } from 'rxdb/plugins/core';
import { getRxStorageDexie } from 'rxdb/plugins/storage-dexie';
import { Start } from '../contender';
import { Row } from '../rows';

const text = { type: 'string' } as const;
const schema: RxJsonSchema<Row> = {
  version: 0,
  type: 'object',
  primaryKey: 'id',
  properties: {
    id: { ...text, maxLength: 8 },
    customer: text,
    street: text,
    city: text,
    ordered: text,
    quantity: { type: 'number' },
    price: { type: 'number' },
    shipped: { type: 'boolean' },
    note: text,
  },
};

/** One document a row, all at hand. No validation, no indexes and no messages to other tabs. */
export const start: Start = async ({ rows }) => {
  const database = await createRxDatabase<{ rows: RxCollection<Row> }>({
    name: 'orders',
    storage: getRxStorageDexie(),
    multiInstance: false,
  });
  await database.addCollections({ rows: { schema } });
  const { success } = await database.rows.bulkInsert(rows);
  const documents = new Map(success.map((document) => [Number(document.id), document]));
  let writing: Promise<unknown> | undefined;
  return {
    edit: (index, note) => void (writing = documents.get(index)?.getLatest().patch({ note })),
    saved: async () => void (await writing),
  };
};
