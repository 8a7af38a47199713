import { sql } from 'kysely';
import { defineModel } from 'ngx-holdfast/model';
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { client } from '../spec-support/library';
import { IS_POSTGRES, openTestDatabase } from '../spec-support/test-database';

describe('on PostgreSQL', { skip: !IS_POSTGRES && 'needs DATABASE_URL' }, () => {
  it('serves uuid, varchar, bigint and double columns', async (test) => {
    const { database, close } = await openTestDatabase();
    test.after(close);
    const Id = '0b9e4a52-7c1d-4f3a-9e55-1a2b3c4d5e6f';
    await sql`create table "Parts" ("Id" uuid, "Name" varchar(9), "Serial" bigint, "Mass" float8)`.execute(
      database,
    );
    const row = { Id, Name: 'Bolt', Serial: 2 ** 53 - 1, Mass: 0.1 };
    await database.insertInto('Parts').values(row).execute();
    const model = defineModel({
      name: 'Part',
      key: 'Id',
      fields: {
        Id: { kind: 'text' },
        Name: { kind: 'text' },
        Serial: { kind: 'integer' },
        Mass: { kind: 'decimal' },
      },
    });
    const navigation = { Same: { to: 'Parts', on: { Id: 'Id' } } };
    const { get, rows, refuses } = client(database, {
      entitySets: { Parts: { model, navigation } },
    });

    const filter = `Id in ('${Id}') and startswith(Id,'0b') and Mass eq 0.1 and Mass mod 1 gt 0`;
    assert.deepEqual(await rows(`Parts?$filter=${filter}&$orderby=Id&$search=BOLT`), [row]);
    assert.equal((await get(`Parts(${Id})?$expand=Same`)).Same.Name, 'Bolt');
    await refuses("Parts('nope')", 400, /does not fit/);
  });

  it('outlives a connection that breaks during a transaction', async (test) => {
    const { database, close } = await openTestDatabase();
    test.after(close);
    const broken = database.transaction().execute(async (transaction) => {
      const { rows } = await sql`select pg_backend_pid() as pid`.execute(transaction);
      await sql`select pg_terminate_backend(${rows[0].pid}, 5000)`.execute(database);
      await sql`select 1`.execute(transaction);
    });
    await assert.rejects(broken);
    assert.deepEqual((await sql`select 1 as one`.execute(database)).rows, [{ one: 1 }]);
  });
});
