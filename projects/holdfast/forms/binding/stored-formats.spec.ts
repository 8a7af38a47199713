import { useApplications } from '../../spec-support/application';
import { openForm } from '../../spec-support/form-page';
import { Profile, startFromFixture } from '../../spec-support/format-controls';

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
});
