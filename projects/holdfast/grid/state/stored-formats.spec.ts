import { arraySource } from 'ngx-holdfast/query';
import { until } from '../../spec-support/application';
import { startFromFixture } from '../../spec-support/format-controls';
import { people, PERSON, useGrids } from '../../spec-support/grid-page';

describe('a grid that was stored in format 1', () => {
  const { browser, show } = useGrids();

  it('opens with its sort, changes, unparsed text, editor and undo steps', async () => {
    const app = await startFromFixture(browser);
    const page = await show(app, { source: arraySource(PERSON, people(4)), task: 'people' });
    await until(page.editor);
    expect([page.column('Name'), page.column('Pay'), page.editor().value]).toEqual([
      ['New', 'Ann', 'Person 3', 'Person 2', 'Person 1'],
      ['', '40', '12x', '20', '10'],
      'Os',
    ]);
    await page.keys('Escape');
    const changes = page.grid.changes();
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
