import { ChangeDetectionStrategy, Component } from '@angular/core';
import { defineTask, injectTask, snapshot } from 'ngx-holdfast';
import { FilterPanel, SearchBox } from 'ngx-holdfast/controls';
import { defineModel } from 'ngx-holdfast/model';
import { button, type, until, useApplications } from '../../spec-support/application';
import { controlsOf, messageOf } from '../../spec-support/fields';

const DEAR = { field: 'price', op: 'gt', value: 50 };
const create = () => ({ query: { filter: { ...DEAR } } });
const VIEW = defineTask({ key: 'sales', create, view: ['query'] });
const FIELDS = { price: { kind: 'decimal' }, cost: { kind: 'decimal' } };

let task, model;

@Component({
  imports: [FilterPanel, SearchBox],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<hf-search-box [(query)]="view.query" />
    <hf-filter-panel [model]="model" [(query)]="view.query" />`,
})
class List {
  model = model;
  view = injectTask(task);
}

describe('query tools on a query in a task', () => {
  const browser = useApplications();

  afterEach(() => expect([...browser.running].flatMap(({ errors }) => errors)).toEqual([]));

  beforeEach(() => {
    task = VIEW;
    model = defineModel({ name: 'Sale', fields: FIELDS });
  });

  async function show(starting = browser.start()) {
    const app = await starting;
    const { element, instance, find } = app.render(List);
    await app.ref.whenStable();
    const values = () => controlsOf('Value', element);
    const texts = () => values().map(({ value }) => value);
    return {
      app,
      find,
      values,
      texts,
      view: instance.view,
      query: () => snapshot(instance.view.query),
      shows: (...wanted) => until(() => texts().join('|') === wanted.join('|'), wanted.join('|')),
      reload: () => show(app.reload()),
      async add(text, name = 'Add a condition') {
        button(name, element).click();
        await app.ref.whenStable();
        type(values().at(-1), text);
        await app.ref.whenStable();
      },
    };
  }

  it('have mistyped and unfinished conditions again, outside the query and not as work', async () => {
    const first = await show();
    await first.add('4x');
    await first.add('', 'Add a group');
    first.view.query = { ...first.view.query, skip: 10 };
    const { app, query, texts, values } = await first.reload();
    expect(texts()).toEqual(['50', '4x', '']);
    expect(messageOf(values()[1])).toContain('Enter a number');
    expect([query(), app.tasks.isDirty(VIEW), app.errors]).toEqual([
      { filter: DEAR, skip: 10 },
      false,
      [],
    ]);
  });

  it('have a condition again that a typing mistake has taken out of the query', async () => {
    const first = await show();
    type(first.values()[0], '50x');
    await until(() => !first.query().filter);
    expect((await first.reload()).texts()).toEqual(['50x']);
  });

  it('have what was typed just before the end, and then apply it', async () => {
    const first = await show();
    type(first.values()[0], '7.');
    type(first.find('[type=search]'), 'oslo');
    const { find, query, texts } = await first.reload();
    expect([find('[type=search]').value, texts()]).toEqual(['oslo', ['7.']]);
    await until(() => query().search === 'oslo' && query().filter.value === 7);
  });

  it('keep both of two changes that are applied before a render', async () => {
    const { values, find, query } = await show();
    jasmine.clock().withMock(() => {
      type(values()[0], '7');
      type(find('[type=search]'), 'oslo');
      jasmine.clock().tick(300);
    });
    expect([query().search, query().filter.value]).toEqual(['oslo', 7]);
  });

  it('start over when the task is finished', async () => {
    const { app, add, find, shows } = await show();
    type(find('[type=search]'), 'oslo');
    await add('4x');
    app.tasks.finish(VIEW);
    await shows('50');
    expect(find('[type=search]').value).toBe('');
  });

  it('give way to a filter from elsewhere for good', async () => {
    const tab = await show();
    await tab.add('4x');
    tab.view.query = { filter: { ...DEAR, value: 1 } };
    await tab.shows('1');
    tab.view.query = { filter: { ...DEAR } };
    await tab.shows('50');
    expect((await tab.reload()).texts()).toEqual(['50']);
  });

  it('follow another tab', async () => {
    const first = await show();
    const second = await show();
    await first.add('4x');
    await second.shows('50', '4x');
  });

  it('show each user their own conditions', async () => {
    const signedIn = await browser.start({ waitForUser: true });
    await signedIn.drafts.setUser('ann');
    const { app, add, shows } = await show(signedIn);
    await add('4x');
    await app.saved();
    await app.drafts.setUser('bob');
    await shows('50');
    await app.drafts.setUser('ann');
    await shows('50', '4x');
  });

  it('drop a condition whose field the model no longer has', async () => {
    const first = await show();
    first.view.query = {};
    await first.shows();
    await first.add('4x');
    model = defineModel({ name: 'Sale', fields: { cost: FIELDS.cost } });
    const { app, texts } = await first.reload();
    expect([texts(), app.errors]).toEqual([[], []]);
  });

  it('store nothing for an excluded query', async () => {
    task = defineTask({ key: 'sales', create, exclude: ['query'] });
    const { app, add, texts } = await show();
    await add('HUNTER');
    await app.tasks.save();
    expect(texts()).toEqual(['50', 'HUNTER']);
    expect(await browser.storedText()).not.toContain('HUNTER');
  });
});
