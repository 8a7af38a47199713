import { sql } from 'kysely';
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { createSqlTranslator, parseQueryOptions } from '../index';
import { SETS, useLibrary } from '../spec-support/library';
import { IS_POSTGRES } from '../spec-support/test-database';

const library = useLibrary();

function translate(text: string, where = sql<boolean>`true`) {
  const rowFilter = (value: number) => ({ field: 'Id', op: 'ne', value }) as const;
  const translator = createSqlTranslator({
    database: library().database,
    entitySets: { ...SETS, Books: { ...SETS.Books, rowFilter } },
    limits: { pageSize: 10 },
  });
  return translator.translate('Books', parseQueryOptions(text), { context: 2, where });
}

describe('the translator', () => {
  it("combines the options, the row filter and the application's condition", async () => {
    const { database } = library();
    const where = sql<boolean>`${sql.ref('Books.Id')} < 4 or false`;
    const query = await translate('$select=Id,InPrint&$orderby=Id desc&$top=1', where);
    const { rows } = await query.rows.execute(database);
    assert.deepEqual(rows.map(query.read), [{ Id: 3, InPrint: true }]);
    assert.equal(Number((await query.count.execute(database)).rows[0].count), 2);
  });

  it('gives groups', async () => {
    const query = await translate('$apply=aggregate(Price with sum as Sum)');
    const { rows } = await query.rows.execute(library().database);
    assert.deepEqual(rows.map(query.read), [{ Sum: 53 }]);
  });

  it('keeps values out of the SQL', async () => {
    const query = await translate("$filter=Title eq 'one' or Pages gt 4321&$search=two");
    const compiled = query.rows.compile(library().database);
    assert.doesNotMatch(compiled.sql, /one|two|4321/);
    for (const value of ['one', 'two', 4321]) assert.ok(compiled.parameters.includes(value));
  });

  it('refuses what only the service can do', async () => {
    await assert.rejects(translate('$expand=Author'), { status: 501, target: '$expand' });
    await assert.rejects(translate('$top=11'), { status: 400, target: '$top' });
  });

  for (const [column, value] of [
    ['Price', '2.5'],
    ['Pages', '7'],
    ['Published', '2020-01-01'],
    ['Added', '2020-01-01T00:00Z'],
  ]) {
    it(`lets an index on ${column} serve a filter and a sort`, async () => {
      const query = await translate(`$filter=${column} gt ${value}&$orderby=${column}`);
      const plan = await library()
        .database.transaction()
        .execute(async (transaction) => {
          const key = sql`${sql.id(column)} ${sql.raw(IS_POSTGRES ? 'nulls first' : '')}, "Id"`;
          await sql`create index ${sql.id(`by${column}`)} on "Books" (${key})`.execute(transaction);
          // On five rows PostgreSQL would rather read and sort them all.
          if (IS_POSTGRES) await sql`set local enable_sort = off`.execute(transaction);
          const explain = sql.raw(IS_POSTGRES ? 'explain' : 'explain query plan');
          return JSON.stringify((await sql`${explain} ${query.rows}`.execute(transaction)).rows);
        });
      assert.match(
        plan,
        new RegExp(`SEARCH Books USING INDEX by${column}|by${column}.*Index Cond`),
      );
      assert.doesNotMatch(plan, /TEMP B-TREE|Sort/);
    });
  }
});
