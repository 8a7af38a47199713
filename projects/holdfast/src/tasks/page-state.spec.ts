import { Component, inject, InjectionToken } from '@angular/core';
import { provideRouter, Router, RouterOutlet } from '@angular/router';
import { providePageState } from 'ngx-holdfast';
import { useApplications } from '../../spec-support/application';

const FILTER = new InjectionToken('filter');
const filterState = () => providePageState(FILTER, () => ({ text: 'none' }));

@Component({ selector: 'app-child', template: 'filter:{{ filter.text }}' })
class Child {
  filter = inject(FILTER).state();
}

@Component({ imports: [Child], providers: [filterState()], template: '<app-child />' })
class Owner {
  container = inject(FILTER);
}

@Component({ imports: [RouterOutlet], template: '<router-outlet />' })
class Shell {}

describe('providePageState', () => {
  const browser = useApplications();

  it('is shared with children, not with other instances, and is never stored', async () => {
    const app = await browser.start();
    const [first, second] = [app.render(Owner), app.render(Owner)];
    let completed = false;
    first.instance.container.state$.subscribe({ complete: () => (completed = true) });
    first.instance.container.state().text = 'PAGE-ONLY';
    await first.shows('filter:PAGE-ONLY');
    await app.tasks.save();
    first.ref.destroy();
    expect([second.element.textContent, app.tasks.isDirty(), completed]).toEqual([
      'filter:none',
      false,
      true,
    ]);
    expect(await browser.storedText()).not.toContain('PAGE-ONLY');
  });

  it('lasts across the children of a route, and is gone once the route is left', async () => {
    const children = [
      { path: 'a', component: Child },
      { path: 'b', component: Child },
    ];
    const routes = [
      { path: 'shop', providers: [filterState()], children },
      { path: 'away', children: [] },
    ];
    const app = await browser.start({ providers: [provideRouter(routes)] });
    const [shell, router] = [app.render(Shell), app.get(Router)];
    await router.navigateByUrl('/shop/a');
    await shell.shows('filter:none');
    globalThis.ng.getComponent(shell.find('app-child')).filter.text = 'tea';
    await router.navigateByUrl('/shop/b');
    await shell.shows('filter:tea');
    await router.navigateByUrl('/away');
    await router.navigateByUrl('/shop/a');
    await app.ref.whenStable();
    expect(shell.element.textContent).toBe('filter:none');
  });
});
