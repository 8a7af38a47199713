import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { startPostgres } from '../../scripts/postgres.mjs';
import { newFolder, removeFolder, startShowcase } from './support/server.ts';
import { eventually } from './support/showcase.ts';

const WRITERS = 16;
const KILLS = 3;
const MOST_KILLS = 20;
const WRITES_BETWEEN_KILLS = 150;

/** Writes one user's record without a pause, to whichever server is up. */
class Writer {
  acknowledged = 0;
  interrupted = 0;

  constructor(number, servers) {
    Object.assign(this, {
      number,
      servers,
      user: `user${number}`,
      id: 'app/@u/note/run/draft.0.a',
    });
  }

  entry(index) {
    return `${this.user} ${index} ${'x'.repeat((index * 7919) % 5000)}`;
  }

  async call(server, name, body) {
    const response = await fetch(`${server.url}/api/drafts/${name}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', cookie: `showcase-user=${this.user}` },
      body: JSON.stringify({ user: this.user, id: this.id, ...body }),
    });
    const answer = await response.json();
    assert.equal(response.status, 200, JSON.stringify(answer));
    return answer;
  }

  async writeUntil(isDone) {
    for (let turn = this.number, unsure = false; !isDone(); turn++) {
      const server = await this.servers[turn % this.servers.length];
      const from = this.acknowledged;
      const entries = [this.entry(from), this.entry(from + 1)];
      try {
        const { outcome } = await this.call(server, 'append', { from, entries, revision: '' });
        // Only a write whose answer was lost can have filled this index.
        assert.ok(outcome === 'stored' || unsure, `${this.user} lost a write before ${from}.`);
        [this.acknowledged, unsure] = [from + 2, false];
      } catch (error) {
        if (error instanceof assert.AssertionError) throw error;
        unsure = true;
        this.interrupted++;
      }
    }
  }

  async assertNothingLost(server) {
    const stored = [];
    for (
      let page;
      (page = await this.call(server, 'read', { from: stored.length })).entries.length;
    ) {
      stored.push(...page.entries);
    }
    assert.ok(
      [0, 2].includes(stored.length - this.acknowledged),
      `${this.user} has ${stored.length} entries.`,
    );
    stored.forEach((entry, index) => assert.equal(entry, this.entry(index)));
  }
}

async function killDuringWrites(processes, settings) {
  const servers = [];
  while (servers.length < processes) servers.push(await startShowcase(settings));
  const writers = Array.from({ length: WRITERS }, (_, number) => new Writer(number, servers));
  const total = (field) => writers.reduce((sum, writer) => sum + writer[field], 0);
  let done = false;
  // Their first requests make the tables, in all processes at once.
  const writing = Promise.all(writers.map((writer) => writer.writeUntil(() => done)));
  const progress = () => {
    const wanted = total('acknowledged') + 2 * WRITES_BETWEEN_KILLS;
    return Promise.race([writing, eventually(() => total('acknowledged') >= wanted, true, 60_000)]);
  };
  try {
    // A process is idle while all writers wait for the other, so a kill may meet no write.
    for (let kill = 0; kill < (total('interrupted') ? KILLS : MOST_KILLS); kill++) {
      await progress();
      const index = kill % processes;
      const killed = servers[index].stop('SIGKILL');
      const others = servers.filter((_, other) => other !== index);
      // The other process goes on alone for a while. With none, writers wait for the next.
      servers[index] = others[0] ?? killed.then(() => startShowcase(settings));
      await killed;
      if (others.length) await progress();
      servers[index] = others.length ? await startShowcase(settings) : await servers[index];
    }
    await progress();
    done = true;
    await writing;
    assert.ok(total('interrupted') > 0, 'No kill met a write.');
    for (const server of servers)
      for (const writer of writers) await writer.assertNothingLost(server);
  } finally {
    done = true;
    await writing.catch(() => undefined);
    for (const server of new Set(await Promise.all(servers))) await server.stop();
  }
}

describe('a server that is killed during writes loses no acknowledged draft', () => {
  it('with two processes on PostgreSQL', async (context) => {
    const postgres = await startPostgres();
    context.after(postgres.stop);
    await killDuringWrites(2, { DATABASE_URL: postgres.url });
  });

  for (const processes of [1, 2]) {
    it(`with ${processes} on SQLite`, async (context) => {
      const folder = newFolder();
      context.after(() => removeFolder(folder));
      await killDuringWrites(processes, { DATA_DIR: folder });
    });
  }
});
