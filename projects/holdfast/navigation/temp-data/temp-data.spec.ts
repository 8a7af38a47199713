import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { computed, inject } from '@angular/core';
import { Router } from '@angular/router';
import { injectQueryParam, param, TempData } from 'ngx-holdfast/navigation';
import { useApplications } from '../../spec-support/application';
import { RoutedPage, startAt } from '../../spec-support/routing';

describe('TempData', () => {
  const browser = useApplications();
  const guarded = (path, guard) => ({ path, component: RoutedPage, canActivate: [guard] });
  const ROUTES = [
    ...['a', 'b'].map((path) => guarded(path, () => true)),
    guarded('refused', () => false),
    guarded('moved', () => inject(Router).parseUrl('/b')),
    guarded('keeping', () => (inject(TempData).keep('message'), true)),
  ];
  async function start(url = '/home') {
    const create = () => ({
      message: inject(TempData).get('message'),
      q: injectQueryParam('q', param.text),
    });
    const site = await startAt(browser, url, create, ROUTES, provideHttpClientTesting());
    const go = async (to) => (await site.router.navigateByUrl(to), site.page?.message);
    return Object.assign(site, { go, data: site.app.get(TempData) });
  }

  it('reaches the page that gets it, also through a redirect, and no further', async () => {
    const { data, go } = await start();
    data.set({ key: 'MESSAGE' }, 'Saved');
    const shown = computed(() => data.peek('Message'));
    expect([await go('/moved'), data.get('message'), shown()]).toEqual(['Saved', 'Saved', 'Saved']);
    expect([await go('/a'), shown()]).toEqual([undefined, undefined]);
  });

  it('stays after a peek, and for one more page after keep', async () => {
    const { data, go } = await start();
    const all = () => ['x', 'y', 'z'].map((key) => data.get(key) ?? '-').join('');
    for (const key of 'xyz') data.set(key, key);
    data.peek('x');
    await go('/a');
    expect(all()).toBe('xyz');
    data.keep();
    await go('/b');
    data.keep('Y');
    expect(all()).toBe('xyz');
    await go('/refused');
    await go('/a');
    expect(all()).toBe('-y-');
    await go('/b');
    expect(all()).toBe('---');
  });

  it('outlasts a refused navigation and a write to the URL, and a guard can keep it', async () => {
    const site = await start();
    site.data.set('message', 'Saved');
    await site.go('/a');
    await site.go('/refused');
    site.page.q.set('x');
    await site.isAt('/a?q=x');
    expect([await site.go('/keeping'), await site.go('/b')]).toEqual(['Saved', undefined]);
  });

  it('survives one page load, and is in no storage while the page is open', async () => {
    let site = await start();
    site.data.set('message', { text: 'Saved' });
    for (const expected of [{ text: 'Saved' }, undefined]) {
      expect(await browser.storedText()).not.toContain('Saved');
      site.app.close();
      expect(JSON.stringify({ ...localStorage })).not.toContain('Saved');
      site = await start('/a');
      expect(site.page.message).toEqual(expected);
    }
  });

  it('is handed over as the page hides, and is not shown again by a page from the cache', async () => {
    const cached = await start();
    cached.data.set('message', 'Saved');
    dispatchEvent(new Event('pagehide'));
    const next = await start('/a');
    expect(next.page.message).toBe('Saved');
    next.app.close();
    dispatchEvent(new Event('pageshow'));
    expect(cached.data.peek('message')).toBeUndefined();
  });

  it('removes one key or all, and refuses what it cannot carry', async () => {
    const { data } = await start();
    for (const key of 'xy') data.set(key, 1);
    expect(() => data.set('x', new Map())).toThrowError(/"x" is not plain JSON/);
    expect(() => data.set('x', 'x'.repeat(100_000))).toThrowError(/limit is 100000/);
    data.delete('Y');
    expect([data.peek('x'), data.peek('y')]).toEqual([1, undefined]);
    data.delete();
    expect(data.peek('x')).toBeUndefined();
  });

  it('takes over what the server set', async () => {
    const { data, app } = await start();
    const shown = computed(() => data.get('message'));
    const load = (answer) => {
      const loading = data.load('/temp');
      app.get(HttpTestingController).expectOne({ method: 'POST', url: '/temp' }).flush(answer);
      return loading;
    };
    expect(shown()).toBeUndefined();
    await load({ Message: 'Saved' });
    await expectAsync(load([])).toBeRejectedWithError(/did not answer with TempData/);
    expect(shown()).toBe('Saved');
  });
});
