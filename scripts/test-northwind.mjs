// Loads the Northwind data into the showcase's server, on SQLite and then on PostgreSQL.
import { startPostgres } from './postgres.mjs';
import { run } from './run.mjs';

function testOn(DATABASE_URL) {
  const env = { ...process.env, DATABASE_URL };
  run('node', ['scripts/test-node.mjs', '--folder', 'projects/e2e/northwind'], { env });
}

testOn('');
const { url, stop } = await startPostgres();
testOn(url);
stop();
