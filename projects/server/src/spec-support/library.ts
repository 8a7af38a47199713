import { defineModel } from 'ngx-holdfast/model';
import assert from 'node:assert/strict';
import { after, before } from 'node:test';
import { Database } from '../database/database';
import { createODataService, ODataOptions } from '../index';
import { createTables, openTestDatabase } from './test-database';

export const ROOT = 'http://localhost/odata/';

const AUTHOR = defineModel({
  name: 'Author',
  key: 'Code',
  fields: {
    Code: { kind: 'text' },
    Name: { kind: 'text', required: true, maxLength: 40 },
    Region: { kind: 'text' },
    Mentor: { kind: 'text', filters: ['eq'] },
    Notes: { kind: 'multiline', filters: [], sortable: false, aggregates: [] },
    Pin: { kind: 'password' },
  },
});

const BOOK = defineModel({
  name: 'Book',
  key: 'Id',
  fields: {
    Id: { kind: 'integer', generated: true },
    Title: { kind: 'text' },
    AuthorCode: { kind: 'text', filters: ['eq', 'isNull'] },
    Price: { kind: 'decimal' },
    Pages: { kind: 'integer' },
    InPrint: { kind: 'checkbox' },
    Published: { kind: 'date' },
    Added: { kind: 'dateTime' },
    Reading: { kind: 'time' },
    Cover: { kind: 'file' },
  },
});

const COPY = defineModel({
  name: 'Copy',
  key: ['BookId', 'Shelf'],
  fields: { BookId: { kind: 'integer' }, Shelf: { kind: 'text' }, Stock: { kind: 'integer' } },
});

export const SETS = {
  Authors: {
    model: AUTHOR,
    table: 'writers',
    columns: { Name: 'full name' },
    navigation: {
      Books: { to: 'Books', on: { Code: 'AuthorCode' }, many: true },
      Teacher: { to: 'Authors', on: { Mentor: 'Code' } },
    },
  },
  Books: {
    model: BOOK,
    navigation: {
      Author: { to: 'Authors', on: { AuthorCode: 'Code' } },
      Copies: { to: 'Copies', on: { Id: 'BookId' }, many: true },
    },
  },
  Copies: {
    model: COPY,
    navigation: {
      Book: { to: 'Books', on: { BookId: 'Id' } },
      Same: { to: 'Copies', on: { BookId: 'BookId', Shelf: 'Shelf' } },
    },
  },
};

const table = (names: string, ...rows: unknown[][]) =>
  rows.map((row) => Object.fromEntries(names.split(' ').map((name, at) => [name, row[at]])));

const ROWS = {
  Authors: table(
    'Code Name Region Mentor Notes Pin',
    ['a', 'Émile', 'WA', null, 'hidden words', '1111'],
    ['b', "O'Brien & Co", null, 'a', null, '2222'],
    ['c', 'zoe', 'OR', 'b', null, '1111'],
    ['d/é', 'Adam', 'WA', null, null, null],
  ),
  Books: table(
    'Id Title AuthorCode Price Pages InPrint Published Added Reading',
    [1, '100% Wool', 'a', 10.5, 100, true, '2020-02-29', '2021-12-31T23:30:15Z', '13:30'],
    [2, 'ÉTÉ_2', 'a', 20, 7, false, '1999-12-31', '2022-01-01T00:30:00Z', '09:05:07'],
    [3, ' Back\\slash ', 'b', null, 0, true, null, null, null],
    [4, 'apple', 'a', 2.5, -7, null, '2020-03-01', null, null],
    [5, null, null, 40, null, false, null, null, null],
  ),
  Copies: table('BookId Shelf Stock', [1, 'x', 3], [1, 'y', 0], [2, 'x', 5], [3, 'z', 1]),
};

/** A filled database for the specs of one file. Each call of the result gives a service on it. */
export function useLibrary() {
  let opened: Awaited<ReturnType<typeof openTestDatabase>>;
  before(async () => {
    opened = await openTestDatabase();
    await createTables(opened.database, SETS, ROWS);
  });
  after(() => opened.close());
  return <Context>(options: Partial<ODataOptions<Context>> = {}) =>
    client(opened.database, options);
}

export function client<Context>(database: Database, options: Partial<ODataOptions<Context>>) {
  const service = createODataService({ database, path: '/odata', entitySets: SETS, ...options });
  const fetch = (url: string, init?: RequestInit) =>
    service.fetch(new Request(new URL(url, ROOT), init));
  const get = async (url: string, init?: RequestInit) => {
    const response = await fetch(url, init);
    const text = await response.text();
    assert.equal(response.status, 200, `${url}: ${text}`);
    return JSON.parse(text);
  };
  return {
    database,
    service,
    fetch,
    get,
    /** The rows of an answer, without their annotations. */
    rows: async (url: string) => plain((await get(url)).value),
    keys: async (url: string) => (await get(url)).value.map(keyIn),
    async refuses(url: string, status: number, message: RegExp, init?: RequestInit) {
      const response = await fetch(url, init);
      const { error } = await response.json();
      assert.equal(response.status, status, `${url}: ${error?.message}`);
      assert.match(error.message, message);
    },
  };
}

export function keyIn(row: Record<string, unknown>) {
  return row['Id'] ?? row['Code'] ?? `${row['BookId']}${row['Shelf']}`;
}

export function plain(json: unknown) {
  return JSON.parse(JSON.stringify(json, (name, value) => (name[0] === '@' ? undefined : value)));
}
