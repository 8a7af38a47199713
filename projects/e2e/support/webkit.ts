import { once } from 'node:events';
import { createServer } from 'node:net';
import { findBrowser, findProgram } from '../../../scripts/browsers.mjs';
import { until } from './deadline.ts';
import { startDisplay, webKitVariables } from './display.ts';
import { startGroup } from './process-group.ts';
import { newFolder, removeFolder } from './server.ts';

/** WebDriver's codes for keys that are no characters. */
export const KEYS = { enter: '\uE007' };

const WAIT_MS = 20_000;

/** WebKitGTK under WebDriver. Its storage is in memory, and lasts until `stop`. */
export async function startWebKit() {
  const binary = findBrowser('webkit');
  const program = findProgram('webkit-driver');
  const display = await startDisplay();
  const profile = newFolder();
  const port = await freePort();
  const flags = ['--host=127.0.0.1', `--port=${port}`];
  const driver = startGroup(program, flags, webKitVariables(display, profile));

  async function request(method, path, body) {
    const answer = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(2 * WAIT_MS),
    });
    const { value } = await answer.json();
    if (!answer.ok) throw new Error(`WebKit refused ${path}: ${value.error}. ${value.message}`);
    return value;
  }

  const { sessionId } = await driver.ready(async () => {
    await until(WAIT_MS, 'WebKitWebDriver', () => request('GET', '/status').catch(() => false));
    const alwaysMatch = {
      'webkitgtk:browserOptions': { binary, args: ['--automation'] },
      timeouts: { implicit: WAIT_MS, pageLoad: WAIT_MS },
    };
    return request('POST', '/session', { capabilities: { alwaysMatch } });
  });

  return {
    ...commandsOf((method, path, body) => request(method, `/session/${sessionId}${path}`, body)),
    async stop() {
      await driver.kill();
      await display.stop();
      removeFolder(profile);
    },
  };
}

/** A selector that starts with a slash is an XPath. Each command waits for its element. */
function commandsOf(request) {
  const post = (path, body = {}) => request('POST', path, body);
  const switchTo = (handle) => post('/window', { handle });
  const evaluate = (work, ...args) =>
    post('/execute/sync', { script: `return (${work})(...arguments);`, args });

  function find(selector) {
    const using = selector.startsWith('/') ? 'xpath' : 'css selector';
    const search = () => post('/element', { using, value: selector });
    return search().catch((error) => {
      const wasCutShortByReload = error.message.includes('no such frame');
      if (!wasCutShortByReload) throw error;
      return search();
    });
  }

  async function tryToClick(selector) {
    const element = await find(selector);
    await evaluate(
      (each) => each.scrollIntoView({ block: 'center', behavior: 'instant' }),
      element,
    );
    const [id] = Object.values(element);
    try {
      await post(`/element/${id}/click`);
      return true;
    } catch (error) {
      const isOutOfReach = /not interactable|click intercepted/.test(error.message);
      if (!isOutOfReach) throw error;
      return false;
    }
  }

  return {
    find,
    evaluate,
    switchTo,
    go: (url) => post('/url', { url }),
    reload: () => post('/refresh'),
    currentTab: () => request('GET', '/window'),
    valueOf: async (selector) => evaluate((field) => field.value, await find(selector)),
    textOf: async (selector) => evaluate((each) => each.textContent.trim(), await find(selector)),
    async openTab() {
      // A tab in the same window stays hidden, and a click in it never returns.
      const { handle } = await post('/window/new', { type: 'window' });
      await switchTo(handle);
    },
    /** A page that is still loading may move the element away, and then the driver refuses. */
    click: (selector) => until(WAIT_MS, `a click on ${selector}`, () => tryToClick(selector)),
    /** Sends keys to whatever has the focus. */
    type(text) {
      const actions = [...text].flatMap((value) => [
        { type: 'keyDown', value },
        { type: 'keyUp', value },
      ]);
      return post('/actions', { actions: [{ type: 'key', id: 'keyboard', actions }] });
    },
  };
}

/** The driver cannot choose a port and tell it. */
async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  server.close();
  await once(server, 'close');
  return port;
}
