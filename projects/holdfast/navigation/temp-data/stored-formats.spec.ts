import { provideRouter } from '@angular/router';
import { TempData } from 'ngx-holdfast/navigation';
import { useApplications } from '../../spec-support/application';
import fixture from '../../spec-support/fixtures/format-1-flash.json';
import { installFixture } from '../../spec-support/install-fixture';

describe('flash data that a page left in format 1', () => {
  const browser = useApplications();

  it('reaches the next page', async () => {
    await installFixture(fixture);
    const app = await browser.start({ appId: fixture.appId, providers: [provideRouter([])] });
    expect(['Message', 'order'].map((key) => app.get(TempData).get(key))).toEqual([
      'Zoë’s order was saved.',
      { id: 7, lines: [1, 2] },
    ]);
  });
});
