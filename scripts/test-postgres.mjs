// Runs the specs of the server and the showcase's on a PostgreSQL cluster that lasts as long as they do.
import { startPostgres } from './postgres.mjs';
import { run } from './run.mjs';

const { url, stop } = await startPostgres();
const filter = process.argv[2] ?? 'server';
run('node', ['scripts/test-node.mjs', filter], { env: { ...process.env, DATABASE_URL: url } });
stop();
