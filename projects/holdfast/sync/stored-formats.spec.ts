import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { withServerDrafts } from 'ngx-holdfast/sync';
import { NEVER } from 'rxjs';
import { useApplications } from '../spec-support/application';
import fixture from '../spec-support/fixtures/format-1-mirror.json';
import { NOTE, OPTIONS, VALUES } from '../spec-support/format-tasks';
import { installFixture } from '../spec-support/install-fixture';

describe('what a syncing device stored in format 1', () => {
  const browser = useApplications();

  it("opens with no server, with another device's draft and its own unsent one", async () => {
    await installFixture(fixture);
    const app = await browser.start({
      ...OPTIONS,
      appId: fixture.appId,
      features: [withServerDrafts()],
      providers: [provideHttpClient(withInterceptors([() => NEVER]))],
    });
    await app.drafts.setUser('Ann');
    expect([app.tasks.get(NOTE).text, app.tasks.get(VALUES).text, app.codes()]).toEqual([
      'typed on another device',
      'not sent yet',
      [],
    ]);
  });
});
