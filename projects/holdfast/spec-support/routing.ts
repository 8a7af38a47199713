import { Location } from '@angular/common';
import { Component, inject, InjectionToken } from '@angular/core';
import { NavigationEnd, provideRouter, Router, RouterOutlet } from '@angular/router';
import { until } from './application';

const PAGE = new InjectionToken('page');

@Component({
  selector: 'hf-spec-shell',
  imports: [RouterOutlet],
  template: '<router-outlet /><router-outlet name="side" />',
})
export class Shell {}

/** Runs the spec's `create` as a routed component's field initializers would. */
@Component({ selector: 'hf-spec-page', imports: [RouterOutlet], template: '<router-outlet />' })
export class RoutedPage {
  state = inject(PAGE)();
}

/** Starts an application at a URL. `page` is what `create` gave for the latest `RoutedPage`. */
export async function startAt(
  browser,
  url,
  create,
  routes = [{ path: 'page', component: RoutedPage }],
  providers = [],
) {
  const site = { page: undefined, navigations: 0 };
  const app = await browser.start({
    providers: [
      provideRouter([...routes, { path: '**', component: Shell }]),
      { provide: PAGE, useValue: () => (site.page = create()) },
      providers,
    ],
  });
  const [router, location] = [app.get(Router), app.get(Location)];
  const view = app.render(Shell);
  router.setUpLocationChangeListener();
  await router.navigateByUrl(url, { replaceUrl: true });
  app.ref.tick();
  router.events.subscribe((event) => event instanceof NavigationEnd && site.navigations++);
  const isAt = (wanted) =>
    until(
      () => router.url === wanted && location.path(true) === wanted && !router.currentNavigation(),
      `the URL ${wanted}`,
    );
  return Object.assign(site, { app, view, router, location, isAt });
}
