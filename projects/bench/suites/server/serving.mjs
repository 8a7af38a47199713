import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { run } from '../../../../scripts/run.mjs';

let isBuilt = false;

function fill(file, rows) {
  const database = new DatabaseSync(file);
  database.exec(`
    create table Sales (
      Id integer primary key, Name text, City text, Day text, Quantity integer, Amount real
    );
    with recursive numbers(n) as (select 1 union all select n + 1 from numbers where n < ${rows})
    insert into Sales select
      n, 'Customer ' || (n * 7919 % 99991), 'City ' || (n * 31 % 50),
      date('2020-01-01', (n * 13 % 2000) || ' days'), n * 17 % 101, (n * 104729 % 1000003) / 100.0
    from numbers;
    create index SalesByCity on Sales (City, Day);
    create table Saves (User text, Id text, Entry text);
    analyze;
  `);
  database.close();
}

/** Serves a new table of so many rows from a process of its own, while `measure` runs. */
export async function withServer(rows, measure) {
  if (!isBuilt) run('npm', ['run', '-s', 'build:server']);
  isBuilt = true;
  const folder = mkdtempSync(join(tmpdir(), 'holdfast-bench-'));
  const file = join(folder, 'sales.sqlite');
  fill(file, rows);
  const child = fork(new URL('server.mjs', import.meta.url), [file], { execArgv: ['--expose-gc'] });
  const exit = once(child, 'exit');
  const hear = async () => {
    const [message] = await Promise.race([once(child, 'message'), exit.then(() => [])]);
    if (!message) throw new Error('The server has stopped.');
    return message;
  };
  try {
    const { port } = await hear();
    return await measure({
      port,
      async get(path) {
        const response = await fetch(new URL(path, `http://127.0.0.1:${port}`));
        if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
        return response.json();
      },
      memory: () => (child.send('memory'), hear()),
    });
  } finally {
    child.kill();
    await exit;
    rmSync(folder, { recursive: true });
  }
}
