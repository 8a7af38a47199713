import { Component, signal } from '@angular/core';
import { FormArray, FormControl, FormGroup } from '@angular/forms';
import { form } from '@angular/forms/signals';
import fc from 'fast-check';
import { recoverForm } from 'ngx-holdfast/forms';
import { useApplications } from '../../spec-support/application';
import { openForm } from '../../spec-support/form-page';

const LOADED = ['Ann', 'Bo', 'Cy'].map((name) => ({ name, password: `secret of ${name}` }));
const controlsOf = ({ name, password } = { name: '', password: '' }) =>
  new FormGroup({ name: new FormControl(name), password: new FormControl(password) });

@Component({ selector: 'hf-reactive', template: '' })
class Reactive {
  readonly form = new FormGroup({ users: new FormArray(LOADED.map(controlsOf)) });
  readonly users = this.form.controls.users;
  readonly recovery = recoverForm('users', this.form, { rows: { users: () => controlsOf() } });
  rows = () => this.users.value;
  remove = (at) => this.users.removeAt(at);
  insert = (at, row) => this.users.insert(at, controlsOf(row));
  rename = (at, name) => this.users.at(at).patchValue({ name });
  move(from, to) {
    const row = this.users.at(from);
    this.users.removeAt(from);
    this.users.insert(to, row);
  }
}

@Component({ selector: 'hf-signals', template: '' })
class Signals {
  readonly model = signal({ users: structuredClone(LOADED) });
  readonly recovery = recoverForm('users', form(this.model));
  rows = () => JSON.parse(JSON.stringify(this.model().users));
  change = (change) => this.model.update(({ users }) => ({ users: change(users) }));
  remove = (at) => this.change((users) => users.toSpliced(at, 1));
  insert = (at, row) => this.change((users) => users.toSpliced(at, 0, row));
  rename = (at, name) => this.change((users) => users.with(at, { ...users[at], name }));
  move = (from, to) =>
    this.change((users) => users.toSpliced(from, 1).toSpliced(to, 0, users[from]));
}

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
