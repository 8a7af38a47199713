import { serve } from '@hono/node-server';
import type { Server } from 'node:http';
import { fileURLToPath } from 'node:url';
import { createApp } from './app';
import { openDatabase } from './database';
import { openLive } from './live';
import { prepareNorthwind } from './northwind/seed';

const { PORT = '4200', DATA_DIR = '.data', DATABASE_URL, SEED_DIR, API_ONLY } = process.env;

function stop(message: string): never {
  console.error(message);
  process.exit(1);
}

if (!/^\d{1,5}$/.test(PORT) || Number(PORT) > 65_535) {
  stop(`PORT is "${PORT}". It must be a number up to 65535.`);
}

const database = await openDatabase(DATA_DIR, DATABASE_URL).catch((error: NodeJS.ErrnoException) =>
  stop(
    `The database in ${DATABASE_URL ? 'DATABASE_URL' : `"${DATA_DIR}"`} cannot be opened: ${error.message || error.code}`,
  ),
);
await prepareNorthwind(database, SEED_DIR).catch((error: Error) => stop(error.message));

const site = API_ONLY ? undefined : fileURLToPath(new URL('browser', import.meta.url));
const live = await openLive(DATABASE_URL).catch((error: Error) => stop(error.message));
const { fetch } = createApp(database, site, live);

const server = serve({ fetch, hostname: '127.0.0.1', port: Number(PORT) }, ({ port }) => {
  if (site) console.log(`The Holdfast showcase is at http://127.0.0.1:${port}/`);
}).on('error', (error: NodeJS.ErrnoException) =>
  stop(
    error.code === 'EADDRINUSE' ? `Port ${PORT} is in use. Set PORT to another.` : error.message,
  ),
);
live.attach(server as Server);
