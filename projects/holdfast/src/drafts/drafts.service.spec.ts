import { Component, inject } from '@angular/core';
import { provideRouter, Router } from '@angular/router';
import { defineTask, DraftsService, ErrorsService } from 'ngx-holdfast';
import { button, until, useApplications } from '../../spec-support/application';

const NOTE = defineTask({
  key: 'note',
  title: 'Note <b>',
  create: () => ({ text: '', step: 0 }),
  view: ['step'],
});
const CART = defineTask({ key: 'cart', create: () => ({ items: [] }) });
const dialog = () => document.querySelector('dialog[open]');

describe('the restore prompt', () => {
  const browser = useApplications();
  const providers = [provideRouter([{ path: '**', children: [] }])];

  async function reopen(options = {}) {
    const app = await browser.start({ restore: 'ask', providers, ...options });
    await app.get(Router).navigateByUrl('/notes/7?tab=2');
    app.tasks.get(NOTE).text = 'draft';
    return app.reload();
  }

  it('says what was found and how old it is, and Restore leads back to its route', async () => {
    const app = await reopen();
    const state = app.tasks.get(NOTE);
    expect((await until(dialog)).textContent).toContain('Note <b>');
    await until(() => /Note <b>\s*draft\s*Edited \d seconds? ago/.test(dialog().textContent));
    expect([state.text, app.tasks.isDirty(), dialog().matches(':modal')]).toEqual([
      '',
      false,
      true,
    ]);
    button('Restore').click();
    await until(() => !dialog() && app.get(Router).url === '/notes/7?tab=2');
    expect(state.text).toBe('draft');
  });

  it('restores in an application that has no router', async () => {
    let app = await browser.start({ restore: 'ask' });
    app.tasks.get(NOTE).text = 'draft';
    app = await app.reload();
    (await until(() => button('Restore'))).click();
    await until(() => !dialog());
    expect([app.tasks.get(NOTE).text, app.errors]).toEqual(['draft', []]);
  });

  it('removes the draft at Discard', async () => {
    let app = await reopen();
    (await until(() => button('Discard'))).click();
    await until(() => !dialog());
    app = await app.reload({ restore: 'auto' });
    expect(app.tasks.get(NOTE).text).toBe('');
  });

  it('keeps the draft at Later, also when the person then types', async () => {
    let app = await reopen();
    (await until(() => button('Later'))).click();
    await until(() => !dialog());
    app.tasks.get(NOTE).text = 'another';
    app = await app.reload();
    expect(app.conditions()).toEqual(['waiting', 'waiting']);
  });

  it('keeps a draft that was put off when its task is finished without being opened', async () => {
    let app = await reopen();
    (await until(() => button('Later'))).click();
    app.tasks.finish(NOTE);
    app = await app.reload();
    expect(app.conditions()).toEqual(['waiting']);
  });

  it('offers an expired draft without taking the keyboard', async () => {
    const first = await browser.start();
    first.tasks.get(NOTE).text = 'old';
    await first.tasks.save();
    first.close();
    const now = Date.now.bind(Date);
    spyOn(Date, 'now').and.callFake(() => now() + 365 * 86_400_000);
    const app = await browser.start();
    const state = app.tasks.get(NOTE);
    expect([(await until(dialog)).textContent, dialog().matches(':modal'), state.text]).toEqual([
      jasmine.stringContaining('It has expired'),
      false,
      '',
    ]);
    button('Restore').click();
    await until(() => state.text === 'old' && !dialog());
  });

  it('does not ask about a draft with only view state', async () => {
    let app = await browser.start({ restore: 'ask' });
    app.tasks.get(NOTE).step = 2;
    app = await app.reload();
    expect([app.tasks.get(NOTE).step, app.drafts.offered()]).toEqual([2, []]);
  });

  it('can be replaced', async () => {
    @Component({ template: '<button (click)="drafts.restore(drafts.offered()[0])">Mine</button>' })
    class Mine {
      drafts = inject(DraftsService);
    }
    const app = await reopen({ restorePrompt: Mine });
    (await until(() => button('Mine'))).click();
    await until(() => !button('Mine'));
    expect([app.tasks.get(NOTE).text, dialog()]).toEqual(['draft', null]);
  });
});

describe('a draft that crashes the application', () => {
  const browser = useApplications();

  async function startAndCrash(crash) {
    const app = await browser.start();
    const { text } = app.tasks.get(NOTE);
    if (crash && text) app.get(ErrorsService).trigger(new Error('cannot render this'));
    const conditions = app.conditions();
    app.close();
    return [text, ...conditions];
  }

  beforeEach(async () => {
    const app = await browser.start();
    app.tasks.get(NOTE).text = 'poison';
    await app.tasks.save();
    app.close();
  });

  it('is asked about at the third start, and can still be restored', async () => {
    expect([
      await startAndCrash(true),
      await startAndCrash(true),
      await startAndCrash(true),
    ]).toEqual([
      ['poison', 'current'],
      ['poison', 'current'],
      ['', 'crashed'],
    ]);
    const app = await browser.start();
    const state = app.tasks.get(NOTE);
    expect((await until(dialog)).textContent).toContain('stopped the last two times');
    button('Restore').click();
    await until(() => state.text === 'poison');
  });

  for (const hasLocks of [true, false]) {
    it(`is not suspected when tabs open together, ${hasLocks ? 'with' : 'without'} Web Locks`, async () => {
      if (!hasLocks) spyOnProperty(navigator, 'locks').and.returnValue(undefined);
      const texts = [];
      for (let tab = 0; tab < 5; tab++) texts.push((await browser.start()).tasks.get(NOTE).text);
      expect([texts, dialog()]).toEqual([Array(5).fill('poison'), null]);
    });
  }

  it('is not suspected when the crashes were not in a row', async () => {
    for (const crash of [true, false, true]) await startAndCrash(crash);
    expect(await startAndCrash(false)).toEqual(['poison', 'current']);
  });
});

describe('users', () => {
  const browser = useApplications();

  async function signedIn(user, options = {}) {
    const app = await browser.start({ waitForUser: true, ...options });
    await app.drafts.setUser(user);
    return app;
  }

  it('each have their own drafts, and held state follows the user', async () => {
    const app = await signedIn('ann');
    const state = app.tasks.get(NOTE);
    state.text = 'of ann';
    const switched = app.drafts.setUser('bo/1');
    expect(state.text).toBe('');
    await switched;
    state.text = 'of bo';
    await app.drafts.setUser('ann');
    expect([state.text, app.drafts.user(), app.conditions()]).toEqual([
      'of ann',
      'ann',
      ['current'],
    ]);
  });

  it('leave nothing on show in state that was opened by its key alone', async () => {
    const first = await signedIn('ann');
    first.tasks.get('order', () => ({ address: { city: '' }, lines: [] })).address.city = 'Of ann';
    const app = await first.reload();
    await app.drafts.setUser('ann');
    const { address, lines } = app.tasks.get('order');
    expect(address.city).toBe('Of ann');
    await app.drafts.setUser(null);
    expect([address.city, lines.length, app.tasks.get('order')]).toEqual(['', 0, undefined]);
  });

  it('may arrive late: nothing is restored before, and what was typed is theirs', async () => {
    const first = await signedIn('ann');
    first.tasks.get(NOTE).text = 'stored';
    const app = await first.reload();
    const [note, cart] = [app.tasks.get(NOTE), app.tasks.get(CART)];
    cart.items.push('EARLY');
    expect([note.text, app.tasks.ready()]).toEqual(['', false]);
    await app.drafts.setUser('ann');
    expect([note.text, [...cart.items], app.tasks.ready()]).toEqual(['stored', ['EARLY'], true]);
    await app.drafts.setUser(null);
    expect([[...cart.items], app.conditions()]).toEqual([[], []]);
  });

  it('who arrive late get the finish that was asked for before, and no anonymous draft', async () => {
    const first = await signedIn(null);
    first.tasks.get(CART).items.push('of a visitor');
    await first.drafts.setUser('ann');
    first.tasks.get(NOTE).text = 'paid for';
    const app = await first.reload();
    const cart = app.tasks.get(CART);
    app.tasks.finish(NOTE);
    await app.tasks.save();
    expect(app.tasks.ready()).toBeFalse();
    await app.drafts.setUser('ann');
    expect([app.tasks.isRunning(NOTE), [...cart.items]]).toEqual([false, []]);
  });

  it('who arrive late are waited for by load(), delete() and purge()', async () => {
    let app = await signedIn(null);
    app.tasks.get(CART).items.push('of a visitor');
    for (const call of [
      () => app.tasks.load(),
      () => app.tasks.delete(),
      () => app.drafts.purge(),
    ]) {
      app = await app.reload();
      await Promise.all([call(), app.drafts.setUser('ann')]);
      await app.drafts.setUser(null);
      expect([...app.tasks.get(CART).items]).toEqual(['of a visitor']);
    }
    await app.drafts.setUser('ann');
    app.tasks.get(NOTE).text = 'of ann';
    app = await app.reload({ restore: 'manual' });
    const [found] = await Promise.all([app.tasks.load(), app.drafts.setUser('ann')]);
    expect([found, app.tasks.get(NOTE).text]).toEqual([true, 'of ann']);
  });

  it('do not get a finished private task back by signing in again in a duplicated tab', async () => {
    const PRIVATE = defineTask({
      key: 'private',
      privateToTab: true,
      create: () => ({ text: '' }),
    });
    const original = await signedIn('ann');
    original.tasks.get(PRIVATE).text = 'copied';
    await original.tasks.save();
    const duplicate = await signedIn('ann');
    expect(duplicate.tasks.get(PRIVATE).text).toBe('copied');
    duplicate.tasks.finish(PRIVATE);
    await duplicate.drafts.setUser(null);
    await duplicate.drafts.setUser('ann');
    await original.drafts.setUser('ann');
    expect([duplicate.tasks.get(PRIVATE).text, original.tasks.get(PRIVATE).text]).toEqual([
      '',
      'copied',
    ]);
  });

  it('adopt the chosen anonymous tasks at sign-in, open or not', async () => {
    for (const isOpen of [true, false]) {
      let app = await signedIn(null);
      app.tasks.get(CART).items.push('tea');
      app.tasks.get(NOTE).text = 'anonymous';
      if (!isOpen) app = await app.reload();
      await app.drafts.setUser(`user ${isOpen}`, { adopt: [CART] });
      expect([[...app.tasks.get(CART).items], app.tasks.get(NOTE).text]).toEqual([['tea'], '']);
      await app.drafts.setUser(null);
      expect([[...app.tasks.get(CART).items], app.tasks.get(NOTE).text]).toEqual([[], 'anonymous']);
      app.close();
    }
  });

  it('see nothing of one who signed out with a write pending, in any tab', async () => {
    const [one, two] = [await signedIn('ann'), await signedIn('ann')];
    const [first, second] = [one.tasks.get(NOTE), two.tasks.get(CART)];
    second.items.push('of ann');
    first.text = 'of ann';
    one.drafts.setUser(null);
    await one.drafts.setUser('bo');
    await until(() => two.drafts.user() === null);
    await two.drafts.setUser('bo');
    for (const app of [one, two]) {
      expect([
        app.tasks.get(NOTE).text,
        app.tasks.get(CART).items.length,
        app.drafts.list(),
      ]).toEqual(['', 0, []]);
    }
    await Promise.all([one.tasks.save(), two.tasks.save()]);
    const back = await signedIn('ann');
    expect([back.tasks.get(NOTE).text, [...back.tasks.get(CART).items]]).toEqual([
      'of ann',
      ['of ann'],
    ]);
  });

  it('are signed out in a cached page when it returns', async () => {
    const cached = await signedIn('ann');
    const state = cached.tasks.get(NOTE);
    state.text = 'of ann';
    dispatchEvent(new PageTransitionEvent('pagehide', { persisted: true }));
    await (await signedIn('ann')).drafts.setUser(null);
    expect(state.text).toBe('of ann');
    dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true }));
    expect(state.text).toBe('');
  });

  it('can purge their own drafts, in every tab, and nobody else’s', async () => {
    const other = await signedIn('bo');
    other.tasks.get(NOTE).text = 'KEEP';
    const [one, two] = [await signedIn('ann'), await signedIn('ann')];
    const [state, elsewhere] = [one.tasks.get(NOTE), two.tasks.get(NOTE)];
    state.text = 'SECRET';
    await one.tasks.save('slot');
    await until(() => elsewhere.text === 'SECRET');
    await one.drafts.purge();
    await until(() => elsewhere.text === '');
    const stored = await browser.storedText();
    expect([state.text, stored.includes('SECRET'), stored.includes('KEEP')]).toEqual([
      '',
      false,
      true,
    ]);
  });
});
