import { injectRouteParam, matchPath, param } from 'ngx-holdfast/navigation';
import { useApplications } from '../../spec-support/application';
import { RoutedPage, Shell, startAt } from '../../spec-support/routing';

describe('a route parameter', () => {
  const browser = useApplications();
  const route = (...args) => ({ matcher: matchPath(...args), component: RoutedPage });

  it('matches only its type, and leaves other text to later routes', async () => {
    const routes = [route('post/:id', { ID: param.integer }), route('post/:slug')];
    const site = await startAt(
      browser,
      '/POST/12',
      () => [injectRouteParam('Id', param.integer), injectRouteParam('slug', param.text)],
      routes,
    );
    const values = () => site.page.map((each) => each());
    expect(values()).toEqual([12, null]);
    await site.router.navigateByUrl('/post/1.5');
    expect(values()).toEqual([null, '1.5']);
    for (const url of ['/post', '/post/1/2']) {
      await site.router.navigateByUrl(url);
      expect(site.view.find('hf-spec-page')).toBeNull();
    }
  });

  it("is written in a parent's plain path, keeps the rest of the URL, and follows Back", async () => {
    const children = [{ path: '', children: [{ path: 'lines', component: RoutedPage }] }];
    const routes = [
      { path: 'orders/:id', component: Shell, children },
      { path: 'help', outlet: 'side', component: Shell },
    ];
    const start = '/orders/5;a=1/lines(side:help)?lang=de#f';
    const { page, location, isAt } = await startAt(
      browser,
      start,
      () => ({
        id: injectRouteParam('id', param.integer, { default: 6 }),
        tab: injectRouteParam('tab', param.text),
      }),
      routes,
    );
    page.id.set(6);
    page.tab.set('x');
    await isAt('/orders/6;a=1/lines;tab=x(side:help)?lang=de#f');
    location.back();
    await isAt(start);
    expect([page.id(), page.tab()]).toEqual([5, null]);
    page.id.set(1.5);
    page.tab.set('y');
    await isAt('/orders/5;a=1/lines;tab=y(side:help)?lang=de#f');
    expect(page.id()).toBe(1.5);
  });

  it('may be optional, and is left out at its default unless a later one needs its place', async () => {
    const routes = [route('archive/:year?/:month?', { year: param.integer, month: param.integer })];
    const { page, isAt } = await startAt(
      browser,
      '/archive',
      () => ({
        year: injectRouteParam('year', param.integer, { default: 2020 }),
        month: injectRouteParam('month', param.integer),
      }),
      routes,
    );
    page.month.set(4);
    await isAt('/archive/2020/4');
    page.year.set(2021);
    await isAt('/archive/2021/4');
    page.year.set(2020);
    await isAt('/archive/2020/4');
    page.month.set(null);
    await isAt('/archive');
    expect([page.year(), page.month()]).toEqual([2020, null]);
    page.year.set(2019);
    await isAt('/archive/2019');
  });

  it('may catch all the rest, with dots and slashes', async () => {
    const { page, router, isAt } = await startAt(
      browser,
      '/files/v1.2/a.pdf',
      () => injectRouteParam('path', param.text, { default: '' }),
      [route('files/*path')],
    );
    expect(page()).toBe('v1.2/a.pdf');
    for (const [text, url] of [
      ['a/b c/d.e', '/files/a/b%20c/d.e'],
      ['/a/../', '/files/%2Fa%2F..%2F'],
      ['', '/files'],
    ]) {
      page.set(text);
      await isAt(url);
      await router.navigateByUrl('/files/other');
      await router.navigateByUrl(url);
      expect(page()).toBe(text);
    }
  });

  it('names what is wrong with a path', () => {
    for (const [args, message] of [
      [['/a'], /the segment ""/],
      [['a/**'], /the segment "\*\*"/],
      [['*a/b'], /after its catch-all/],
      [[':a?/b'], /optional ones last/],
      [[':a/:A'], /"A" twice/],
      [[':a', { b: param.text }], /no parameter "b"/],
    ])
      expect(() => matchPath(...args)).toThrowError(message);
  });
});
