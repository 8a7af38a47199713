import { EventEmitter, once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { Server } from 'socket.io';
import { within } from '../../support/deadline.ts';
import { Tab } from './tab.ts';

export const BLANK_PAGE = '/probe/blank';

const EVENT_MS = 60_000;
const SCRIPT = readFileSync(new URL('page-script.js', import.meta.url));
const HTML = { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-store' };
const FORWARDED_HEADERS = ['content-type', 'content-security-policy', 'cache-control'];
const usedPorts = new Set();
/** The files that never change, which every site would otherwise fetch again. */
const lastingFiles = new Map();

/**
 * A proxy that adds the probe to the showcase's pages, and leaves their Content Security Policy as
 * it is. Each has a port that no other has had, and so an origin with empty storage.
 */
export class Site {
  origin = '';
  /** What pages that load from now on add to the time, in milliseconds. */
  clockShift = 0;

  #showcase;
  #events = new EventEmitter();
  #server = createServer((request, response) => {
    this.#answer(request, response).catch(() => response.destroy());
  });
  // A frozen tab answers no ping, and must stay connected to show that it is silent.
  #sockets = new Server(this.#server, { path: '/probe/socket', pingInterval: 600_000 });

  static async start(showcase) {
    const site = new Site();
    site.#showcase = showcase;
    site.#sockets.on('connection', (socket) => site.#events.emit('tab', new Tab(socket, site)));
    site.origin = `http://127.0.0.1:${await site.#listen()}`;
    return site;
  }

  /** Waits for the next `tab` that loads a page, or the next page that comes to `block`. */
  next(event) {
    const coming = once(this.#events, event).then(([value]) => value);
    const bounded = within(EVENT_MS, `the next ${event}`, coming);
    // The step that should cause the event may throw, and then nobody waits for this.
    bounded.catch(() => undefined);
    return bounded;
  }

  stop() {
    void this.#sockets.close();
    this.#server.closeAllConnections();
  }

  async #listen() {
    this.#server.listen(0, '127.0.0.1');
    await once(this.#server, 'listening');
    const { port } = this.#server.address();
    if (usedPorts.has(port)) {
      this.#server.close();
      return this.#listen();
    }
    usedPorts.add(port);
    return port;
  }

  async #answer({ url }, response) {
    switch (url) {
      case '/probe/script.js':
        return response.writeHead(200, { 'content-type': 'text/javascript' }).end(SCRIPT);
      case '/probe/block':
        return this.#events.emit('block');
      case '/probe/clear':
        return response.writeHead(200, { ...HTML, 'clear-site-data': '"storage"' }).end();
      case BLANK_PAGE:
        return response.writeHead(200, HTML).end(this.#withProbe('<!doctype html><head></head>'));
    }
    const { status, headers, body } = lastingFiles.get(url) ?? (await this.#fetch(url));
    const isPage = headers['content-type']?.startsWith('text/html');
    if (!isPage) return response.writeHead(status, headers).end(body);
    return response.writeHead(status, { ...headers, ...HTML }).end(this.#withProbe(String(body)));
  }

  async #fetch(path) {
    const answer = await fetch(this.#showcase + path, { signal: AbortSignal.timeout(EVENT_MS) });
    const forwarded = [...answer.headers].filter(([name]) => FORWARDED_HEADERS.includes(name));
    const file = {
      status: answer.status,
      headers: Object.fromEntries(forwarded),
      body: Buffer.from(await answer.arrayBuffer()),
    };
    if (file.headers['cache-control']?.includes('immutable')) lastingFiles.set(path, file);
    return file;
  }

  #withProbe(html) {
    const client = '<script src="/probe/socket/socket.io.min.js"></script>';
    const probe = `<script src="/probe/script.js" data-clock-shift="${this.clockShift}"></script>`;
    return html.replace('<head>', `<head>${client}${probe}`);
  }
}
