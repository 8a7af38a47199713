import { computed } from '@angular/core';
import { defineModel } from 'ngx-holdfast/model';
import { arraySource } from 'ngx-holdfast/query';
import { people, openGrid } from '../../spec-support/grid-page';

describe('a grid with many changed rows', () => {
  async function paste(count, check = () => false) {
    const model = defineModel({
      name: 'Person',
      key: 'Id',
      fields: { Id: { kind: 'integer' }, Name: { kind: 'text', check }, City: { kind: 'text' } },
    });
    const { page, grid } = await openGrid({ source: arraySource(model, people(count + 1)) });
    await page.at(1, 'Name');
    await page.clipboard('paste', 'Pasted\n'.repeat(count));
    expect(page.pending()).toBe(count);
    return { page, grid };
  }

  it('checks none of them again for an edit of another row', async () => {
    const check = jasmine.createSpy().and.returnValue(false);
    const { grid } = await paste(50, check);
    check.calls.reset();
    await grid.setCell(0, 'Name', 'Typed');
    expect([...new Set(check.calls.allArgs().map(([name]) => name))]).not.toContain('Pasted');
  });

  it('reads no key again for another load of its row, or an edit of another field', async () => {
    const changes = (await paste(2)).page.component.changes();
    const [row] = changes.changed();
    const read = jasmine.createSpy().and.callFake(() => row.Id);
    const key = computed(read);
    key();
    changes.row({ ...people(2)[1] }).City = 'Oslo';
    expect([key(), read.calls.count()]).toEqual([2, 1]);
  });

  it('undoes a long paste as one step', async () => {
    const { page } = await paste(4000);
    await page.keys('Control+z');
    expect(page.pending()).toBe(0);
  });
});
