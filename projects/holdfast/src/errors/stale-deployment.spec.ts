import { provideRouter, Router } from '@angular/router';
import { withStaleDeploymentReload, ɵPage } from 'ngx-holdfast';
import { until, useApplications } from '../../spec-support/application';

const missingChunk = () =>
  Promise.reject(new TypeError('Failed to fetch dynamically imported module: /chunk.js'));

describe('a lazy route that fails to load', () => {
  const browser = useApplications();

  it('reloads only once the application is served again', async () => {
    const app = await browser.start({
      features: [withStaleDeploymentReload()],
      providers: [provideRouter([{ path: 'lazy', loadComponent: missingChunk }])],
    });
    const reload = spyOn(app.get(ɵPage), 'reload');
    const fetch = spyOn(window, 'fetch');
    const answers = [
      () => Promise.reject(new TypeError('Failed to fetch')),
      async () => new Response('<h1>Bad gateway</h1>', { status: 502 }),
      async () => new Response('<app-root></app-root>'),
    ];
    for (const answer of answers) {
      expect(reload).not.toHaveBeenCalled();
      fetch.calls.reset();
      fetch.and.callFake(answer);
      await app
        .get(Router)
        .navigateByUrl('/lazy')
        .catch(() => undefined);
      await until(() => fetch.calls.any());
      await app.tasks.save();
    }
    await until(() => reload.calls.any());
    expect([reload.calls.count(), fetch.calls.mostRecent().args[0]]).toEqual([1, '/lazy']);
  });
});
