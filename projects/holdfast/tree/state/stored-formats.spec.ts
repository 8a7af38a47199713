import { flatTree } from 'ngx-holdfast/tree';
import { useApplications } from '../../spec-support/application';
import { startFromFixture } from '../../spec-support/format-controls';
import { FOLDER, folders, PLACES, showTree } from '../../spec-support/tree-page';

describe('a tree that was stored in format 1', () => {
  const browser = useApplications();

  it('opens with its open nodes, checks, changes and undo steps', async () => {
    const app = await startFromFixture(browser);
    const source = flatTree(FOLDER, folders(), PLACES);
    const page = await showTree(app, { source, task: 'folders', selection: 'checkbox' });
    expect([page.drawing(), page.checks()]).toEqual([
      'fruit(pear citrus(lemon lime)) nuts(almond)',
      { fruit: 'mixed', citrus: 'mixed', lime: 'true' },
    ]);
    await page.press('Undo');
    await page.press('Undo');
    expect([page.drawing(), app.errors, app.codes()]).toEqual([
      'fruit(apple citrus(lemon lime)) nuts(almond) salt',
      [],
      [],
    ]);
  });
});
