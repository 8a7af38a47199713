import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';

export function openDatabase(folder: string): DatabaseSync {
  mkdirSync(folder, { recursive: true });
  const database = new DatabaseSync(join(folder, 'showcase.sqlite'));
  database.exec(`
    pragma journal_mode = wal;
    create table if not exists checkouts (
      id integer primary key,
      reference text not null unique,
      contents text not null,
      attachment_name text,
      attachment blob
    );
    create table if not exists orders (id integer primary key, contents text not null);
  `);
  return database;
}
