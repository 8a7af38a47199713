import { useApplications } from '../../spec-support/application';
import movedRows from '../../spec-support/fixtures/format-1-moved-rows.json';
import { openForm } from '../../spec-support/form-page';
import { Profile, startFromFixture } from '../../spec-support/format-controls';
import { OPTIONS } from '../../spec-support/format-tasks';
import { installFixture } from '../../spec-support/install-fixture';
import { LOADED, Reactive } from '../../spec-support/user-lists';

describe('a form that was stored in format 1', () => {
  const browser = useApplications();

  it('opens with what was typed, and its added rows', async () => {
    const app = await startFromFixture(browser);
    const page = await openForm(app, Profile);
    expect([page.instance.form.value, app.errors, app.codes()]).toEqual([
      { name: 'Zoë', city: 'Bern', tags: ['first'] },
      [],
      [],
    ]);
  });

  it('gives rows that were moved their own loaded secrets', async () => {
    await installFixture(movedRows);
    const page = await openForm(
      await browser.start({ ...OPTIONS, appId: movedRows.appId }),
      Reactive,
    );
    expect(page.instance.rows()).toEqual([LOADED[2], { name: 'Di', password: '' }, LOADED[1]]);
  });
});
