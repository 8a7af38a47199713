import { inject } from '@angular/core';
import { Router } from '@angular/router';
import fc from 'fast-check';
import { injectQueryParam, param } from 'ngx-holdfast/navigation';
import { until, useApplications } from '../../spec-support/application';
import { RoutedPage, startAt } from '../../spec-support/routing';

enum Level {
  Low,
  High,
}
const GUID = '0f8fad5b-d9cb-469f-a165-70867728950e';

describe('a query parameter', () => {
  const browser = useApplications();
  const create = () => ({
    q: injectQueryParam('q', param.text, { default: '' }),
    page: injectQueryParam('page', param.integer, { default: 1, history: 'push' }),
  });

  // The type, a value and its text, other texts for it, and bad texts.
  for (const [name, type, value, text, others, bad] of [
    ['text', param.text, 'a/b.c &', 'a%2Fb.c%20%26', ['a/b.c+%26'], []],
    ['boolean', param.boolean, true, 'true', ['TRUE', '1', ''], ['yes']],
    [
      'integer',
      param.integer,
      -12,
      '-12',
      ['-012'],
      ['', '1.5', '1e3', '0x10', '9007199254740993'],
    ],
    [
      'big integer',
      param.bigInteger,
      2n ** 64n,
      '18446744073709551616',
      [],
      ['', '1n', '9'.repeat(1001)],
    ],
    ['decimal', param.decimal, 1234.5, '1234.5', ['1.2345e3'], ['', '1,5', 'NaN', '1e999']],
    ['date', param.date, '2020-02-29', '2020-02-29', [], ['2021-02-29', '2/3/2021']],
    [
      'date-time',
      param.dateTime,
      '2021-04-20T13:30:00.000Z',
      '2021-04-20T13:30:00Z',
      ['2021-04-20T15:30+02:00'],
      ['2021-04-20T13:30'],
    ],
    [
      'GUID',
      param.guid,
      GUID,
      GUID,
      [GUID.toUpperCase(), GUID.replaceAll('-', '')],
      [GUID.slice(1)],
    ],
    ['choice', param.oneOf(['new', 'paid']), 'paid', 'paid', ['PAID'], ['constructor']],
    ['enum', param.oneOf(Level), Level.Low, 'Low', ['low'], ['0', 'Mid']],
    ['list', param.listOf(param.integer), [1, 2], '1,2', ['1&X=2'], ['1,a', '1,']],
    ['own type', { parse: JSON.parse, format: JSON.stringify }, [1], '%5B1%5D', [], ['{']],
  ]) {
    it(`reads and writes a ${name}`, async () => {
      const { page, router, isAt } = await startAt(browser, '/page', () =>
        injectQueryParam('x', type),
      );
      page.set(value);
      await isAt(`/page?x=${text}`);
      for (const each of [...bad, ...others, text]) {
        await router.navigateByUrl('/page');
        await router.navigateByUrl(`/page?X=${each}`);
        expect(page())
          .withContext(each)
          .toEqual(bad.includes(each) ? null : value);
      }
    });
  }

  it('gives back any list of texts, and any number', () => {
    const texts = fc.array(fc.string({ unit: fc.constantFrom(...",~'a\n") }));
    for (const [type, values] of [
      [param.listOf(param.text), texts],
      [param.listOf(param.listOf(param.text)), fc.array(texts)],
      [param.decimal, fc.double({ noNaN: true, noDefaultInfinity: true })],
    ]) {
      const returns = (value) =>
        void expect(JSON.stringify(type.parse(type.format(value)))).toBe(JSON.stringify(value));
      fc.assert(fc.property(values, returns), { seed: 8 });
    }
  });

  it('leaves defaults out, falls back to them, and keeps the rest of the URL', async () => {
    const site = await startAt(browser, '/page;m=1?lang=de&Q=a&t=1&t=2&page=x#f', create);
    expect([site.page.q(), site.page.page()]).toEqual(['a', 1]);
    site.page.q.update((text) => `${text}b`);
    site.page.page.set(1);
    await site.isAt('/page;m=1?lang=de&q=ab&t=1&t=2#f');
    expect(site.navigations).toBe(1);
  });

  it('pushes or replaces, and follows Back and Forward', async () => {
    const { page, location, isAt } = await startAt(browser, '/page', create);
    page.q.set('a');
    await isAt('/page?q=a');
    page.page.set(2);
    page.q.set('b');
    await isAt('/page?q=b&page=2');
    page.q.set('c');
    await isAt('/page?q=c&page=2');
    location.back();
    await isAt('/page?q=a');
    expect([page.q(), page.page()]).toEqual(['a', 1]);
    location.forward();
    await until(() => page.q() === 'c');
  });

  it('holds what the URL cannot: half a value, a long text, half an emoji', async () => {
    const { page, isAt } = await startAt(browser, `/page?id=${GUID}&q=a`, () => ({
      ...create(),
      id: injectQueryParam('id', param.guid),
    }));
    page.id.set('0f8f');
    page.q.set('x'.repeat(6001));
    await isAt('/page');
    expect([page.id(), page.q().length]).toEqual(['0f8f', 6001]);
    expect(console.warn).toHaveBeenCalledWith(jasmine.stringMatching(/"q" is left out.*6000/));
    page.q.set('\ud83d');
    await isAt('/page?q=%EF%BF%BD');
  });

  it('can be written as its page opens, with no step for Back', async () => {
    const { router, location, isAt } = await startAt(browser, '/home', () => create().page.set(3));
    await router.navigateByUrl('/page', { state: { from: 'home' } });
    await isAt('/page?page=3');
    expect(location.getState().from).toBe('home');
    location.back();
    await isAt('/home');
  });

  describe('while navigations are slow', () => {
    let gates;
    async function start(url = '/page') {
      gates = undefined;
      const guard = () => !gates || new Promise((...ends) => gates.push(ends));
      const slow = { component: RoutedPage, canActivate: [guard], runGuardsAndResolvers: 'always' };
      const site = await startAt(browser, url, create, [
        { path: 'page', ...slow },
        { path: 'next', ...slow },
      ]);
      gates = [];
      return site;
    }
    const gate = () => until(() => gates.shift());
    const pass = async (answer = true) => (await gate())[0](answer);

    it('loses no keystroke to its own', async () => {
      const { page, router, isAt } = await start();
      page.q.set('a');
      const [open] = await gate();
      page.q.set('ab');
      open(true);
      await until(() => router.url === '/page?q=a');
      expect(page.q()).toBe('ab');
      await pass();
      await isAt('/page?q=ab');
    });

    it("loses none to someone else's, before it or during it", async () => {
      const { page, router, isAt } = await start('/page?q=a');
      page.q.set('ab');
      await gate();
      void router.navigate([], { queryParams: { lang: 'de' }, queryParamsHandling: 'merge' });
      await pass();
      await pass();
      await isAt('/page?q=ab&lang=de');

      void router.navigateByUrl('/page?q=late');
      const [open] = await gate();
      page.q.set('abc');
      open(true);
      await pass();
      await isAt('/page?q=abc');
      expect(page.q()).toBe('abc');
    });

    it('gives way to a later link that sets it, and to a later Back', async () => {
      const { page, router, location, isAt } = await start();
      page.q.set('a');
      void router.navigateByUrl('/page?q=link');
      await pass();
      await isAt('/page?q=link');
      expect(page.q()).toBe('link');
      page.page.set(2);
      await gate();
      location.back();
      await pass();
      await isAt('/page');
      expect(page.page()).toBe(1);
    });

    it('neither stops a navigation to another page, nor follows it there', async () => {
      const site = await start();
      const arrived = site.router.navigateByUrl('/next');
      site.page.q.set('a');
      await pass();
      expect([await arrived, site.page.q(), site.router.url]).toEqual([true, '', '/next']);
    });

    it('keeps its text when the navigation fails, and gives it up when a guard refuses', async () => {
      const { page, app, isAt } = await start();
      page.q.set('a');
      (await gate())[1](new Error('offline'));
      await until(() => app.errors.length);
      expect(page.q()).toBe('a');
      page.page.set(2);
      await pass();
      await isAt('/page?q=a&page=2');
      page.page.set(3);
      await pass(false);
      await until(() => page.page() === 2);
    });
  });

  it('changes the history no more than Safari allows, and ends with the last value', async () => {
    const site = await startAt(browser, '/page', create);
    const start = performance.now();
    for (let count = 1; count <= 120; count++) {
      site.page.q.set(String(count));
      await new Promise((resolve) => setTimeout(resolve));
    }
    await site.isAt('/page?q=120');
    expect(site.navigations).toBeLessThanOrEqual(32 + (performance.now() - start) / 150);
  });

  it('stops trying when a guard always navigates elsewhere', async () => {
    let count = 0;
    const guard = ({ queryParams }) =>
      !queryParams.q || (void inject(Router).navigateByUrl(`/page?n=${++count}`), false);
    const route = {
      path: 'page',
      component: RoutedPage,
      canActivate: [guard],
      runGuardsAndResolvers: 'always',
    };
    const { page } = await startAt(browser, '/page', create, [route]);
    page.q.set('a');
    await until(() => page.q() === '');
    expect(count).toBe(5);
  });
});
