import fc from 'fast-check';
import { useApplications } from '../../spec-support/application';
import { openForm } from '../../spec-support/form-page';
import { LOADED, Reactive, Signals } from '../../spec-support/user-lists';

for (const component of [Reactive, Signals]) {
  describe(`loaded secrets in the rows of a ${component.name} form`, () => {
    const browser = useApplications();
    const edit = (page, work) => page.later((it) => it.recovery.edit(() => work(it)));

    it('stay with their rows at a restore, and are not stored', async () => {
      let page = await openForm(await browser.start(), component);
      await edit(page, (it) => it.remove(0));
      await edit(page, (it) => it.rename(0, 'Bob'));
      await edit(page, (it) => it.insert(1, { name: 'Di', password: 'secret of Di' }));
      page = await page.reload();
      expect(page.instance.rows()).toEqual([
        { name: 'Bob', password: 'secret of Bo' },
        { name: 'Di', password: '' },
        LOADED[2],
      ]);
      expect(await browser.storedText()).not.toContain('secret of');
      await page.later(() => page.app.tasks.finish('users'));
      expect([page.instance.rows(), page.app.errors]).toEqual([LOADED, []]);
    });

    it('never reach another row, whatever is done between restores', async () => {
      const step = fc.tuple(
        fc.constantFrom('remove', 'insert', 'rename', 'move', 'reload'),
        fc.nat(5),
        fc.nat(5),
      );
      const property = fc.asyncProperty(
        fc.array(step, { minLength: 2, maxLength: 6 }),
        async (steps) => {
          let page = await openForm(await browser.start(), component);
          for (const [index, [action, from, to]] of [...steps, ['reload']].entries()) {
            const rows = page.instance.rows();
            const [at, name] = [from % rows.length, `Name ${index}`];
            if (action === 'reload') {
              page = await page.reload();
              expect(page.instance.rows()).withContext(JSON.stringify(steps)).toEqual(rows);
            } else if (action === 'insert') {
              await edit(page, (it) => it.insert(from % (rows.length + 1), { name, password: '' }));
            } else if (rows.length) {
              await edit(page, (it) => it[action](at, action === 'move' ? to % rows.length : name));
            }
          }
          await page.later(() => page.app.tasks.finish('users'));
          await page.app.tasks.save();
          page.app.close();
        },
      );
      await fc.assert(property, { seed: 7, numRuns: 15 });
    });
  });
}
