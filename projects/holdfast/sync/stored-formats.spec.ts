import { HttpResponse, provideHttpClient, withInterceptors } from '@angular/common/http';
import { ServerDraftsService, withServerDrafts } from 'ngx-holdfast/sync';
import { NEVER, of } from 'rxjs';
import { useApplications } from '../spec-support/application';
import fixture from '../spec-support/fixtures/format-1-mirror.json';
import receipts from '../spec-support/fixtures/format-1-receipts.json';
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

  it('offers what was not sent, and only that, when its tasks have finished elsewhere', async () => {
    await installFixture(receipts);
    const backend = ({ body: { runs } }) =>
      runs ? of(new HttpResponse({ body: { records: [], ended: runs } })) : NEVER;
    const app = await browser.start({
      ...OPTIONS,
      appId: receipts.appId,
      restorePrompt: null,
      features: [withServerDrafts()],
      providers: [provideHttpClient(withInterceptors([backend]))],
    });
    await app.drafts.setUser('Ann');
    await app.get(ServerDraftsService).sync();
    const offered = app.drafts.list();
    expect(offered.map(({ key, condition }) => `${key} ${condition}`)).toEqual([
      'note other-version',
      'values other-version',
    ]);
    for (const draft of offered) await app.drafts.restore(draft);
    expect([app.tasks.get(NOTE).text, app.tasks.get(VALUES).text]).toEqual([
      'not sent',
      'kept at a finish',
    ]);
  });
});
