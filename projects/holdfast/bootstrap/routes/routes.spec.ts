import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { provideRouter, Router, RouterOutlet } from '@angular/router';
import { Breadcrumbs, RouteNav } from 'ngx-holdfast/bootstrap';
import { useApplications } from '../../spec-support/application';

@Component({ imports: [RouterOutlet], template: '<router-outlet />' })
class Page {}

@Component({
  imports: [Breadcrumbs, RouteNav, RouterOutlet],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: '<hf-route-nav [filter]="filter" /><hf-breadcrumbs /><router-outlet />',
})
class Shell {
  isAdmin = signal(false);
  filter = ({ path }) => path !== 'admin' || this.isAdmin();
}

const page = (path, title, more = {}) => ({ path, title, component: Page, ...more });
const ROUTES = [
  page('', 'Home'),
  page('orders', 'Orders · Shop', {
    data: { label: 'Orders' },
    children: [
      page('late', '<b>Late</b>'),
      page(':id', undefined, {
        resolve: { label: ({ params }) => `Order ${params.id}` },
        children: [page('lines', () => 'Lines'), { path: 'bare', children: [] }],
      }),
    ],
  }),
  { path: '', children: [page('admin', 'Admin')] },
  { path: 'help', title: 'Help', children: [page('faq', 'Questions')] },
  { path: 'lazy', title: 'Lazy', loadChildren: async () => [page('deep', 'Deep')] },
  page('sign-in', 'Sign in', { data: { nav: false } }),
  { path: 'old', title: 'Old', redirectTo: 'orders' },
  page('**', 'Not found'),
];

describe('from the routes', () => {
  const browser = useApplications();

  async function at(url) {
    const app = await browser.start({ providers: [provideRouter(ROUTES)] });
    const { element, instance } = app.render(Shell);
    await app.get(Router).navigateByUrl(url);
    await app.ref.whenStable();
    const describe = (each) =>
      [each.textContent.trim(), each.getAttribute('href')?.replace('#', ''), each.ariaCurrent]
        .filter(Boolean)
        .join(' ');
    return {
      app,
      ...instance,
      all: (selector) => [...element.querySelectorAll(selector)].map(describe),
    };
  }

  it('<hf-route-nav> lists the labelled pages with fixed paths, and marks the nearest', async () => {
    const { all } = await at('/orders/7?a=1');
    expect(all('hf-route-nav :is(a, button)')).toEqual([
      'Home /',
      'Orders',
      'Orders /orders page',
      '<b>Late</b> /orders/late',
      'Help',
      'Questions /help/faq',
      'Lazy /lazy',
    ]);
    expect(all('button.active')).toEqual(['Orders']);
  });

  it('<hf-route-nav> follows its filter', async () => {
    const { app, all, isAdmin } = await at('/admin');
    isAdmin.set(true);
    await app.ref.whenStable();
    expect(all('hf-route-nav .active')).toEqual(['Admin /admin page']);
  });

  for (const [url, trail] of Object.entries({
    '/': ['Home page'],
    '/orders/a%2Fb;v=1/lines': [
      'Home /',
      'Orders /orders',
      'Order a/b /orders/a%2Fb;v=1',
      'Lines page',
    ],
    '/orders/7/bare': ['Home /', 'Orders /orders', 'Order 7 /orders/7'],
    '/help/faq': ['Home /', 'Help', 'Questions page'],
    '/lazy/deep': ['Home /', 'Lazy /lazy', 'Deep page'],
  })) {
    it(`<hf-breadcrumbs> shows the way to ${url}`, async () => {
      expect((await at(url)).all('hf-breadcrumbs :is(a, .active)')).toEqual(trail);
    });
  }
});
