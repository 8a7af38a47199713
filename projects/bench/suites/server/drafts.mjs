import { Agent, request } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { withServer } from './serving.mjs';

const CLIENTS = 1000;
const WARM_UP_SECONDS = 3;
const SECONDS = 15;
const TIMEOUT_MS = 10_000;
/** About what a second of typing adds to a journal. */
const EDITS = 'e'.repeat(500);

function post(options, body) {
  return new Promise((resolve, reject) => {
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    request({ ...options, signal }, (response) => resolve(json(response)))
      .on('error', reject)
      .end(JSON.stringify(body));
  });
}

/** Each client has a user and a connection of its own, and its place in the second. */
async function load(port, path) {
  const agents = Array.from(
    { length: CLIENTS },
    () => new Agent({ keepAlive: true, maxSockets: 1 }),
  );
  const target = { host: '127.0.0.1', port, method: 'POST' };
  // Connected first, since a busy server is slow to accept.
  await Promise.all(agents.map((agent) => post({ ...target, agent, path: '/hello' }, {})));
  const start = performance.now();
  const end = start + (WARM_UP_SECONDS + SECONDS) * 1000;
  const latencies = [];
  let errors = 0;
  async function client(agent, number) {
    const user = `user${number}`;
    const id = `shop/@${user}/checkout/mf3k2a1x-0a1b2c3d4e5f6g/draft.mf3k2a1y.7h8i9j0k1l2m3n`;
    const headers = { 'content-type': 'application/json', 'x-user': user };
    const options = { ...target, path, agent, headers };
    for (let from = 0; from < WARM_UP_SECONDS + SECONDS; from++) {
      const wait = start + (from + number / CLIENTS) * 1000 - performance.now();
      if (wait > 0) await setTimeout(wait);
      // A save that is late because the one before it was slow counts from when it was due.
      const sent = performance.now() + Math.min(wait, 0);
      const body = { user, id, from, entries: [EDITS], revision: `0a1b2c3d4e5f6g-${from}.1` };
      const answer =
        performance.now() < end + TIMEOUT_MS && (await post(options, body).catch(() => undefined));
      if (answer?.outcome !== 'stored') errors++;
      else if (from >= WARM_UP_SECONDS) latencies.push(performance.now() - sent);
    }
    agent.destroy();
  }
  await Promise.all(agents.map(client));
  latencies.sort((a, b) => a - b);
  return { errors, at: (share) => latencies[Math.floor(share * latencies.length)] };
}

export async function measureDrafts() {
  const measure = (path) => withServer(1, ({ port }) => load(port, path));
  const bare = await measure('/one-row');
  const drafts = await measure('/drafts/append');
  const row = (name, share) => ({
    measure: `A save among 1,000 a second, ${name}`,
    figure: drafts.at(share),
    unit: 'ms',
    beside: 'A route that inserts one row',
    peer: bare.at(share),
  });
  return [
    { ...row('median', 0.5), atMost: 3 },
    row('99th percentile', 0.99),
    { measure: 'Errors', figure: drafts.errors, unit: 'saves', atMost: 0 },
    {
      measure: "The route's errors, which void the ratio",
      figure: bare.errors,
      unit: 'saves',
      atMost: 0,
    },
  ];
}
