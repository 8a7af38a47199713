import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import fc from 'fast-check';
import { defineTask, finishesTask, stateRecoveryInterceptor } from 'ngx-holdfast';
import { button, until, useApplications } from '../../spec-support/application';

const ORDER = defineTask({
  key: 'order',
  title: 'Order',
  create: () => ({ notes: '', lines: [{ quantity: 1 }], step: 0 }),
  view: ['step'],
});
const notice = () => document.querySelector('hf-unsent-notice')?.textContent ?? '';

describe('a request that finishes a task', () => {
  const browser = useApplications();
  const providers = [
    provideHttpClient(withInterceptors([stateRecoveryInterceptor])),
    provideHttpClientTesting(),
  ];
  let app, order;

  async function start(options = {}) {
    app = await browser.start({ providers, ...options });
    order = app.tasks.get(ORDER);
    order.notes = 'Ring twice';
  }

  function send(meanwhile = () => undefined) {
    app
      .get(HttpClient)
      .post('/orders', order, { context: finishesTask(ORDER) })
      .subscribe();
    meanwhile();
    app.get(HttpTestingController).expectOne('/orders').flush({});
  }

  it('tells the application and the person what was changed meanwhile', async () => {
    await start();
    send(() => {
      order.notes = 'Ring <b>once</b>';
      order.lines[0].quantity = 3;
      order.step++;
    });
    expect(app.tasks.unsent(ORDER)).toEqual({
      paths: ['notes', 'lines[0].quantity'],
      preview: 'Ring <b>once</b> · 3',
    });
    expect(await until(notice)).toMatch(/What you sent is saved.*Order\s*Ring <b>once<\/b> · 3/);
    button('Dismiss').click();
    await until(() => !notice());
    expect(app.tasks.unsent(ORDER)).toBeDefined();
  });

  it('leaves nothing to tell once the rest is sent', async () => {
    await start();
    send(() => order.lines.pop());
    expect(app.tasks.unsent(ORDER).paths).toEqual(['lines[0].quantity']);
    await until(notice);
    send();
    expect(app.tasks.unsent(ORDER)).toBeUndefined();
    await until(() => !notice());
  });

  it('ends the task of a user who has signed out meanwhile', async () => {
    await start();
    await app.drafts.setUser('ann', { adopt: [ORDER] });
    send(() => app.drafts.setUser(null));
    await app.tasks.save();
    await app.drafts.setUser('ann');
    expect([order.notes, app.drafts.list()]).toEqual(['', []]);
  });

  it('ends a task that a sign-in has taken along meanwhile', async () => {
    await start();
    send(() => app.drafts.setUser('ann', { adopt: [ORDER] }));
    expect([order.notes, app.tasks.isDirty(ORDER)]).toEqual(['', false]);
  });

  it('shows no notice where the application has its own', async () => {
    await start({ unsentNotice: false });
    send(() => (order.notes = 'Late'));
    await app.ref.whenStable();
    expect([app.tasks.unsent(ORDER).preview, notice()]).toEqual(['Late', '']);
  });

  describe('has an idempotency key', () => {
    const keyFor = (content, tab = app) => tab.tasks.idempotencyKey(ORDER, content);
    beforeEach(() => start());

    it('that stays for a retry, after a reload and in another tab', async () => {
      await app.tasks.save();
      const otherTab = await browser.start();
      const key = keyFor('same');
      expect(key).toMatch(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/);
      expect([keyFor('same'), keyFor('same', otherTab)]).toEqual([key, key]);
      order.notes = 'Not a part of the content';
      expect(keyFor('same', await app.reload())).toBe(key);
    });

    it('that stays when a sign-in takes the task along', async () => {
      const key = keyFor('same');
      await app.drafts.setUser('ann', { adopt: [ORDER] });
      expect(keyFor('same')).toBe(key);
    });

    it('that differs for any other content', () => {
      const differs = (a, b) =>
        (JSON.stringify(a) === JSON.stringify(b)) === (keyFor(a) === keyFor(b));
      fc.assert(fc.property(fc.jsonValue(), fc.jsonValue(), differs), { seed: 1, numRuns: 2000 });
      const forms = ['a.txt', 'b.txt'].map((name) => {
        const form = new FormData();
        form.set('file', new File(['bytes'], name, { lastModified: 1 }));
        return form;
      });
      expect(keyFor(forms[0])).not.toBe(keyFor(forms[1]));
      const blob = new Blob(['pay 100']);
      expect(keyFor(blob)).toBe(keyFor(blob));
      expect(keyFor(blob)).not.toBe(keyFor(new Blob(['pay 900'])));
    });

    it('that is never used again once a request has succeeded', () => {
      const keys = [keyFor('same')];
      send(() => (order.notes = 'Late'));
      keys.push(keyFor('same'));
      send();
      keys.push(keyFor('same'));
      expect(new Set(keys).size).toBe(3);
    });
  });
});
