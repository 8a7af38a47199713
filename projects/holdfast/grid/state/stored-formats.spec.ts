import { arraySource } from 'ngx-holdfast/query';
import { until, useApplications } from '../../spec-support/application';
import { startFromFixture } from '../../spec-support/format-controls';
import { people, PERSON, showGrid } from '../../spec-support/grid-page';

describe('a grid that was stored in format 1', () => {
  const browser = useApplications();

  it('opens with its sort, changes, unparsed text, editor and undo steps', async () => {
    const app = await startFromFixture(browser);
    const page = await showGrid(app, { source: arraySource(PERSON, people(4)), task: 'people' });
    await until(page.editor);
    expect([page.column('Name'), page.column('Pay'), page.editor().value]).toEqual([
      ['New', 'Ann', 'Person 3', 'Person 2', 'Person 1'],
      ['', '40', '12x', '20', '10'],
      'Os',
    ]);
    await page.keys('Escape');
    const changes = page.component.changes();
    expect(changes.changeSet().deleted.map(({ key }) => key)).toEqual([{ Id: 1 }]);
    for (let step = 0; step < 4; step++) changes.undo();
    await page.settle();
    expect([page.pending(), page.text(1, 'Pay'), app.errors, app.codes()]).toEqual([
      0,
      '30',
      [],
      [],
    ]);
  });
});
