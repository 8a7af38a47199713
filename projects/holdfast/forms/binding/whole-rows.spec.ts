import { Component, signal } from '@angular/core';
import { FormArray, FormControl, FormGroup, FormRecord } from '@angular/forms';
import { form, FormField } from '@angular/forms/signals';
import { recoverForm } from 'ngx-holdfast/forms';
import { useApplications } from '../../spec-support/application';
import { openForm } from '../../spec-support/form-page';

let loaded;

@Component({
  imports: [FormField],
  template: `
    @for (line of form.lines; track line) {
      @for (name of shown(line); track name) {
        <input [class]="name" [formField]="line[name]" />
      }
    }
  `,
})
class SignalPage {
  readonly model = signal({ lines: structuredClone(loaded) });
  readonly form = form(this.model);
  readonly recovery = recoverForm('order', this.form);
  shown = (line) => Object.keys(line().value()).filter((name) => name !== 'id');
  lines = () => JSON.parse(JSON.stringify(this.model().lines));
  change = (change) => this.model.update(({ lines }) => ({ lines: change(lines) }));
}

describe('the rows of a drafted list', () => {
  const browser = useApplications();
  const open = async (component) => openForm(await browser.start(), component);
  const edit = (page, change) => page.later((it) => it.recovery.edit(() => it.change(change)));

  it('do not get the id of a deleted row that was in their place', async () => {
    loaded = [{ id: 1, item: 'Tea' }];
    let page = await open(SignalPage);
    await edit(page, () => [{ item: 'Rye' }]);
    page = await page.reload();
    expect([page.instance.lines(), page.app.errors]).toEqual([[{ item: 'Rye' }], []]);
  });

  it('get their ids from the saved record that comes with markClean()', async () => {
    loaded = [];
    const page = await open(SignalPage);
    const saved = [
      { id: 1, item: 'Tea' },
      { id: 2, item: 'Rye' },
    ];
    await edit(page, () => [{ item: 'Tea' }, { id: null, item: 'Rye' }]);
    await page.later(({ change }) => {
      page.app.tasks.container('order').markClean();
      change(() => structuredClone(saved));
    });
    expect([page.instance.lines(), page.app.tasks.isDirty('order')]).toEqual([saved, false]);
  });

  it('keep an optional field to themselves, at a restore and at the finish', async () => {
    loaded = [
      { item: 'Tea', note: 'Hot' },
      { item: 'Rye', gift: 'Yes' },
    ];
    let page = await open(SignalPage);
    await edit(page, (lines) => lines.slice(1));
    page = await page.reload();
    expect(page.instance.lines()).toEqual([loaded[1]]);
    await page.later(() => page.app.tasks.finish('order'));
    expect([page.instance.lines(), page.app.errors]).toEqual([loaded, []]);
  });

  it('keep a field that a later release shows in every row', async () => {
    loaded = [{ item: 'Tea' }];
    let page = await open(SignalPage);
    await page.type('.item', 'Green tea');
    loaded = [{ item: 'Tea', note: 'Hot' }];
    page = await page.reload();
    expect(page.instance.lines()).toEqual([{ item: 'Green tea', note: 'Hot' }]);
  });

  it('keep their other fields when the application has set one in a row of the draft', async () => {
    loaded = [{ item: 'Tea', price: '1' }];
    const page = await open(SignalPage);
    await edit(page, (lines) => [...lines, { item: 'Rye', price: '' }]);
    await page.later((it) => it.change(([tea, rye]) => [tea, { ...rye, price: '2' }]));
    await page.later(() => page.app.tasks.finish('order'));
    expect(page.instance.lines().filter(({ item }) => !item)).toEqual([]);
  });

  it('do not get back an entry that was removed from their FormRecord', async () => {
    @Component({ template: '' })
    class Page {
      readonly labels = new FormRecord({ a: new FormControl('A'), b: new FormControl('B') });
      readonly form = new FormArray([new FormGroup({ labels: this.labels })]);
      readonly recovery = recoverForm('order', this.form);
    }
    let page = await open(Page);
    await page.later(({ recovery, labels }) => recovery.edit(() => labels.removeControl('a')));
    page = await page.reload();
    expect(page.instance.form.value).toEqual([{ labels: { b: 'B' } }]);
    await page.later(() => page.app.tasks.finish('order'));
    expect(page.instance.form.value).toEqual([{ labels: { a: 'A', b: 'B' } }]);
  });
});
