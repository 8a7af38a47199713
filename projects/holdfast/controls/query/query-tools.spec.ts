import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { FilterPanel, GroupEditor, Pager, SearchBox, SortEditor } from 'ngx-holdfast/controls';
import { defineModel } from 'ngx-holdfast/model';
import { arraySource } from 'ngx-holdfast/query';
import { injectQuery } from 'ngx-holdfast/remote';
import { button, type, until, useApplications } from '../../spec-support/application';
import { controlsOf, leave, messageOf, press } from '../../spec-support/fields';

const SALE = defineModel({
  name: 'Sale',
  fields: {
    city: { kind: 'text', required: true, minLength: 5 },
    price: { kind: 'decimal', filters: ['gt', 'in'] },
    day: { kind: 'date' },
    paid: { kind: 'checkbox' },
    inner: { kind: 'text', hidden: true },
  },
});
const SALES = Array.from({ length: 42 }, (_, i) => ({
  city: i % 3 ? 'Bern' : 'Oslo',
  price: i,
  day: null,
  paid: i > 1,
}));

@Component({
  imports: [FilterPanel, GroupEditor, Pager, SearchBox, SortEditor],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<hf-search-box [(query)]="query" />
    <hf-filter-panel [model]="model" [(query)]="query" />
    <hf-sort-editor [model]="model" [(query)]="query" />
    <hf-group-editor [model]="model" [(query)]="query" />
    <hf-pager [(query)]="query" [count]="sales.count()" />`,
})
class List {
  model = SALE;
  rows = signal(SALES);
  query = signal({ take: 10, count: true });
  sales = injectQuery(arraySource(SALE, this.rows), this.query);
}

describe('query tools on a plain list', () => {
  const browser = useApplications();
  let app, view, query, sales;

  beforeEach(async () => {
    app = await browser.start();
    view = app.render(List);
    ({ query, sales } = view.instance);
    await app.ref.whenStable();
  });
  afterEach(() => expect([app.errors, sales.error()]).toEqual([[], undefined]));

  const selects = (tool, label) => [
    ...view.find(tool).querySelectorAll(`select[aria-label="${label}"]`),
  ];
  const labels = (select) => [...select.options].map(({ text }) => text);
  const becomes = (part, expected) =>
    until(
      () => JSON.stringify(query()[part]) === JSON.stringify(expected),
      JSON.stringify(expected),
    );

  async function click(name, within) {
    button(name, within).click();
    await app.ref.whenStable();
  }

  async function pick(select, text) {
    select.selectedIndex = labels(select).indexOf(text);
    select.dispatchEvent(new Event('change'));
    await app.ref.whenStable();
  }

  it('page, and go back to the first page at a search', async () => {
    await click('Last page');
    await view.shows('41–42 of 42');
    await click('Previous page');
    await pick(selects('hf-pager', 'Rows per page')[0], '25');
    await view.shows('26–42 of 42');
    type(view.find('[type=search]'), 'oslo');
    press(view.find('[type=search]'), 'Enter');
    expect(query()).toEqual({ take: 25, count: true, search: 'oslo' });
    await view.shows('1–14 of 14');
    expect(button('Next page').ariaDisabled).toBe('true');
  });

  it('leave a page whose rows have gone', async () => {
    await click('Last page');
    view.instance.rows.set(SALES.slice(0, 15));
    await view.shows('11–15 of 15');
  });

  it('offer only the fields and tests that the model allows, and leave out unfinished conditions', async () => {
    await click('Add a condition');
    const [field] = selects('hf-filter-panel', 'Field');
    expect([labels(field), document.activeElement, query().filter]).toEqual([
      ['City', 'Price', 'Day', 'Paid'],
      field,
      undefined,
    ]);
    type(controlsOf('Value')[0], 'os');
    await becomes('filter', { field: 'city', op: 'contains', value: 'os' });
    await pick(field, 'Price');
    expect([labels(selects('hf-filter-panel', 'Test')[0]), query().filter]).toEqual([
      ['is more than', 'is one of'],
      undefined,
    ]);
    type(controlsOf('Value')[0], '4x');
    leave(controlsOf('Value')[0]);
    await until(() => messageOf(controlsOf('Value')[0]).startsWith('Enter a number'));
    expect(controlsOf('Value')[0].value).toBe('4x');
  });

  it('build nested groups, lists of values, null tests and yes or no', async () => {
    await click('Add a condition');
    await pick(selects('hf-filter-panel', 'Field')[0], 'Price');
    await pick(selects('hf-filter-panel', 'Test')[0], 'is one of');
    await click('Add a value');
    controlsOf('Value').forEach((input, index) => type(input, `${index + 1}`));
    await click('Add a group');
    await pick(selects('hf-filter-panel', 'Rows must meet')[1], 'None of these');
    await pick(selects('hf-filter-panel', 'Field')[1], 'Paid');
    await pick(controlsOf('Value')[2], 'Yes');
    await click('Add a condition');
    await pick(selects('hf-filter-panel', 'Field')[2], 'Day');
    await pick(selects('hf-filter-panel', 'Test')[2], 'is not empty');
    const none = {
      not: {
        or: [{ field: 'paid', op: 'eq', value: true }, { not: { field: 'day', op: 'isNull' } }],
      },
    };
    await becomes('filter', { and: [{ field: 'price', op: 'in', values: [1, 2] }, none] });
    await view.shows('1 of 1');
  });

  it('show a filter from elsewhere, and keep what they cannot edit', async () => {
    const exact = { field: 'inner', op: 'contains', value: 'A', matchCase: true };
    query.update((known) => ({
      ...known,
      filter: { or: [exact, { field: 'price', op: 'gt', value: 1.5 }] },
    }));
    await until(() => controlsOf('Value')[1]?.value === '1.5');
    type(controlsOf('Value')[1], '40');
    await becomes('filter', { or: [exact, { field: 'price', op: 'gt', value: 40 }] });
    await click('Remove');
    await becomes('filter', { field: 'price', op: 'gt', value: 40 });
    expect(document.activeElement).toBe(button('Add a condition'));
  });

  it('sort by several keys, which can be moved', async () => {
    await click('Add a sort key');
    await click('Add a sort key');
    await pick(selects('hf-sort-editor', 'Direction')[1], 'Descending');
    expect([sales.rows()[0].price, labels(selects('hf-sort-editor', 'Field')[1])]).toEqual([
      41,
      ['Price', 'Day', 'Paid'],
    ]);
    await click('Move up', view.find('hf-sort-editor [aria-label="Row 2"]'));
    expect(query().sort).toEqual([{ field: 'price', descending: true }, { field: 'city' }]);
  });

  it('group and total, drop sort keys that no longer apply, and sort by a total', async () => {
    query.update((known) => ({ ...known, sort: [{ field: 'day' }] }));
    await click('Add a grouping');
    await click('Add a total');
    await click('Add a total');
    await pick(selects('hf-group-editor', 'Function')[1], 'Maximum');
    await click('Add a sort key');
    await pick(selects('hf-sort-editor', 'Field')[0], 'Maximum: Price');
    expect(sales.rows()).toEqual([
      { city: 'Oslo', count: 14, maxprice: 39 },
      { city: 'Bern', count: 28, maxprice: 41 },
    ]);
  });
});
