import { ChangeDetectionStrategy, Component, DestroyRef, inject, PLATFORM_ID } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import fc from 'fast-check';
import {
  defineChannel,
  LiveError,
  NotificationsService,
  pageTransport,
  socketIoTransport,
  tabsTransport,
  withLiveUpdates,
} from 'ngx-holdfast/live';
import { until, useApplications } from '../spec-support/application';

const NEWS = defineChannel('news');
const INBOX = defineChannel('inbox');

@Component({ template: '{{ latest() }}', changeDetection: ChangeDetectionStrategy.OnPush })
class Ticker {
  latest = toSignal(inject(NotificationsService).on(NEWS), { manualCleanup: true });
}

/** A transport whose other end is the spec. */
function scripted() {
  const server = {
    connections: [],
    isDown: false,
    check: () => undefined,
    last: () => server.connections.at(-1),
    transport(client) {
      if (server.isDown) throw new Error('down');
      const end = { ...client, channels: [], sent: [], isOpen: true };
      server.connections.push(end);
      return {
        subscribe: async (channel) => (server.check(channel, end.user), end.channels.push(channel)),
        unsubscribe: (channel) => end.channels.splice(end.channels.indexOf(channel), 1),
        publish: (_channel, json) => end.sent.push(json),
        close: () => (end.isOpen = false),
      };
    },
  };
  return server;
}

describe('NotificationsService', () => {
  const browser = useApplications();

  async function start(transport, options = {}) {
    const features = transport ? [withLiveUpdates(transport)] : [];
    const app = await browser.start({ features, ...options });
    const live = app.get(NotificationsService);
    const listen = (channel) => {
      const heard = { messages: [], refreshes: 0 };
      heard.subscription = live.on(channel, app.get(DestroyRef)).subscribe({
        next: (message) => heard.messages.push(message),
        error: (error) => (heard.error = error),
        complete: () => (heard.isComplete = true),
      });
      heard.subscription.add(
        live
          .refreshes(channel, app.get(DestroyRef))
          .subscribe({ next: () => heard.refreshes++, error: () => undefined }),
      );
      return heard;
    };
    return { ...app, live, listen };
  }

  for (const [name, transport] of Object.entries({
    'no transport': undefined,
    pageTransport: pageTransport(),
    tabsTransport: tabsTransport(),
  })) {
    it(`with ${name}, gives a channel's messages to its subscribers alone, in order`, async () => {
      const { live, listen } = await start(transport);
      const sends = fc.array(fc.tuple(fc.nat(2), fc.jsonValue({ maxDepth: 2 })));
      const channels = [INBOX, INBOX.for(1), INBOX.for('1/1')];
      const property = fc.asyncProperty(sends, async (sent) => {
        const heard = channels.map(listen);
        await Promise.all(sent.map(([at, message]) => live.publish(channels[at], message)));
        heard.forEach(({ messages, subscription }, index) => {
          const expected = sent.filter(([at]) => at === index).map(([, message]) => message);
          expect(JSON.stringify(messages)).toBe(JSON.stringify(expected));
          subscription.unsubscribe();
        });
      });
      await fc.assert(property, { seed: 8, numRuns: 25 });
    });
  }

  it('renders a message, and unsubscribes when the component ends', async () => {
    const server = scripted();
    const view = (await start(server.transport)).render(Ticker);
    await until(() => server.last()?.channels.length);
    server.last().receive('news', '"<b>Rain</b>"');
    await view.shows('<b>Rain</b>');
    view.ref.destroy();
    expect(server.last().channels).toEqual([]);
  });

  it('needs an injection context or a DestroyRef', async () => {
    const { live } = await start();
    expect(() => live.on(NEWS)).toThrowError(/injection context/);
  });

  it('shares one subscription until its last listener leaves', async () => {
    const server = scripted();
    const { listen, live } = await start(server.transport);
    expect([live.status(), server.connections]).toEqual(['idle', []]);
    const [first, second] = [listen(NEWS), listen(NEWS)];
    await until(() => second.refreshes);
    first.subscription.unsubscribe();
    expect(server.last().channels).toEqual(['news']);
    second.subscription.unsubscribe();
    expect(server.last().channels).toEqual([]);
  });

  it('reaches the tabs of the same application and user, and no others', async () => {
    const tab = async (user, options) => {
      const app = await start(tabsTransport(), options);
      await app.drafts.setUser(user);
      const heard = app.listen(NEWS);
      await until(() => heard.refreshes);
      return { ...app, heard };
    };
    const others = [await tab('bob'), await tab(null), await tab('ada', { appId: 'other' })];
    const [first, second] = [await tab('ada'), await tab('ada')];
    await first.live.publish(NEWS, 'secret');
    await until(() => second.heard.messages.length);
    expect([first, second].map(({ heard }) => heard.messages)).toEqual([['secret'], ['secret']]);
    expect(others.flatMap(({ heard }) => heard.messages)).toEqual([]);
  });

  it('reconnects, subscribes again and then says to refresh', async () => {
    const server = scripted();
    const { listen, live } = await start(server.transport);
    const heard = listen(NEWS);
    await until(() => heard.refreshes === 1);
    server.last().closed();
    expect(live.status()).toBe('offline');
    await expectAsync(live.publish(NEWS, 1)).toBeRejectedWithError(LiveError, /no connection/);
    await until(() => heard.refreshes === 2);
    expect([live.status(), server.last().channels]).toEqual(['connected', ['news']]);
    expect(server.last().sent).toEqual([]);
  });

  it('keeps trying a server that is down at the start', async () => {
    const server = Object.assign(scripted(), { isDown: true });
    const { listen, live } = await start(server.transport);
    const heard = listen(NEWS);
    await until(() => live.status() === 'offline');
    server.isDown = false;
    await until(() => heard.refreshes);
    expect(heard.error).toBeUndefined();
  });

  it('fails a refused subscription, and retries one that came too fast', async () => {
    const server = scripted();
    const codes = { news: ['too-fast'], inbox: ['forbidden'] };
    server.check = (channel) => {
      if (codes[channel].length) throw new LiveError(codes[channel].pop(), 'No.');
    };
    const { listen } = await start(server.transport);
    const [news, inbox] = [listen(NEWS), listen(INBOX)];
    await until(() => news.refreshes);
    expect([inbox.error.code, inbox.refreshes]).toEqual(['forbidden', 0]);
  });

  it('leaves nothing of the previous user in force', async () => {
    const server = scripted();
    server.check = (channel, user) => {
      if (channel !== 'news' && channel !== `inbox/${user}`) throw new Error('Not yours.');
    };
    const { listen, live, drafts } = await start(server.transport);
    await drafts.setUser('ada');
    const [news, inbox] = [listen(NEWS), listen(INBOX.for('ada'))];
    await until(() => inbox.refreshes);
    const adas = server.last();

    const pending = live.publish(NEWS, 'from Ada');
    void drafts.setUser('bob');
    adas.receive('inbox/ada', '"for Ada"');
    await expectAsync(pending).toBeRejected();
    await until(() => inbox.isComplete && news.refreshes === 2);
    expect([adas.isOpen, inbox.messages, inbox.error]).toEqual([false, [], undefined]);
    expect(server.last()).toEqual(
      jasmine.objectContaining({ user: 'bob', channels: ['news'], sent: [] }),
    );
  });

  it('closes the connection when another tab signs the user out', async () => {
    const server = scripted();
    const [app, other] = [await start(server.transport), await start()];
    await Promise.all([app.drafts.setUser('ada'), other.drafts.setUser('ada')]);
    const heard = app.listen(NEWS);
    await until(() => heard.refreshes);
    await other.drafts.setUser(null);
    await until(() => server.last().user === null);
    expect(server.connections[0].isOpen).toBeFalse();
  });

  for (const user of ['ada', null]) {
    it(`with waitForUser, connects only after setUser(${user})`, async () => {
      const server = scripted();
      const { listen, live, drafts } = await start(server.transport, { waitForUser: true });
      const heard = listen(NEWS);
      const sent = live.publish(NEWS, 1);
      await drafts.setUser(user);
      await Promise.all([sent, until(() => heard.refreshes)]);
      expect(server.connections.map((each) => [each.user, each.sent])).toEqual([[user, ['1']]]);
    });
  }

  it('lets go in the back-forward cache, and refreshes on its return', async () => {
    const server = scripted();
    const heard = (await start(server.transport)).listen(NEWS);
    await until(() => heard.refreshes);
    dispatchEvent(new PageTransitionEvent('pagehide', { persisted: true }));
    expect(server.last().isOpen).toBeFalse();
    dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true }));
    await until(() => heard.refreshes === 2);
  });

  it('opens no transport while rendering on a server', async () => {
    const server = scripted();
    const providers = [{ provide: PLATFORM_ID, useValue: 'server' }];
    const { live, listen } = await start(server.transport, { providers });
    const heard = listen(NEWS);
    await live.publish(NEWS, 1);
    expect([heard.messages, server.connections]).toEqual([[1], []]);
  });

  it('reports a message that is not JSON, and goes on', async () => {
    const server = scripted();
    const { listen, errors } = await start(server.transport);
    const heard = listen(NEWS);
    await until(() => heard.refreshes);
    for (const json of ['{', '2']) server.last().receive('news', json);
    expect([heard.messages, errors.map(({ code }) => code)]).toEqual([[2], ['invalid']]);
  });

  it('names the cause of bad input', async () => {
    const { live } = await start();
    for (const message of [1n, () => 1])
      await expectAsync(live.publish(NEWS, message)).toBeRejectedWithError(/"news".*JSON/);
    expect(() => defineChannel('a/b')).toThrowError(/without a "\/"/);
    expect(() => INBOX.for(undefined)).toThrowError(/"inbox".*undefined/);
    expect(() => INBOX.for('x'.repeat(200))).toThrowError(/200 characters/);
    expect(() => withLiveUpdates('tabs')).toThrowError(/needs a transport/);
    expect(() => socketIoTransport({})).toThrowError(/socket.io-client/);
  });
});
