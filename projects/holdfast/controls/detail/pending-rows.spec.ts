import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { TasksStateService } from 'ngx-holdfast';
import { DetailView } from 'ngx-holdfast/controls';
import { pendingRows, trackPendingChanges } from 'ngx-holdfast/forms';
import { defineModel } from 'ngx-holdfast/model';
import { useApplications } from '../../spec-support/application';
import { detailViewOf, fill } from '../../spec-support/harnesses';

const KEY = defineModel({
  name: 'Key',
  key: 'id',
  fields: {
    id: { kind: 'integer' },
    door: { kind: 'text', checkAsync: async (door) => door === 'taken' && 'Taken.' },
    pin: { kind: 'password' },
  },
});
const USER = defineModel({
  name: 'User',
  key: 'id',
  fields: {
    id: { kind: 'integer', generated: true },
    name: { kind: 'text' },
    note: { kind: 'text' },
    password: { kind: 'password' },
    keys: { kind: 'list', model: KEY },
  },
});
const key = (id) => ({ id, door: `Door ${id}`, pin: null, notInModel: true });
const user = (id) => ({ id, name: 'Ann', note: '', password: null, keys: [key(1), key(2)] });

@Component({
  imports: [DetailView],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: '<hf-detail-view [mode]="mode()" [model]="changes.model" [row]="row" />',
})
class Page {
  mode = signal('edit');
  state = inject(TasksStateService).get('users', () => ({ pending: pendingRows() }));
  changes = trackPendingChanges(USER, this.state.pending);
  loaded = user(1);
  row = this.changes.row(this.loaded);
}

describe('a loaded row with pending changes', () => {
  const browser = useApplications();

  async function open(app, mode = 'edit') {
    const { instance } = (app ??= await browser.start()).render(Page);
    instance.mode.set(mode);
    return { app, view: await detailViewOf(app), ...instance };
  }

  it('is still being edited after a reload, and Cancel takes back only its own edits', async () => {
    const first = await open(undefined, 'toggle');
    first.row.note = 'before';
    await first.view.edit();
    await fill(first.app, 'Name', 'Bo');
    await fill(first.app, 'Door', 'Gate');
    first.changes.row(user(2)).name = 'Elsewhere';
    const { view, changes, row } = await open(await first.app.reload(), 'toggle');
    expect(changes.transaction('hf-detail-view').scope === row).toBeTrue();
    await view.cancel();
    expect([row.keys[0].door, changes.changeSet().modified.map((each) => each.changes)]).toEqual([
      'Door 1',
      [{ note: 'before' }, { name: 'Elsewhere' }],
    ]);
  });

  it('is unchanged after a rollback of its first change', async () => {
    const { app, changes, row } = await open();
    const transaction = changes.begin('dialog', row);
    row.name = 'Bo';
    transaction.rollback();
    expect([row.name, app.tasks.isDirty()]).toEqual(['Ann', false]);
    expect(() => changes.begin('dialog', row.keys[0])).toThrowError(/child of a loaded row/);
  });

  it('carries a transaction over a save to the saved row, and ends that of a row that is gone', async () => {
    const { changes, row } = await open();
    const [added, dropped] = [changes.add(USER.create()), changes.add(USER.create())];
    const gone = changes.begin('dropped', dropped);
    changes.delete(dropped);
    const [moved, kept] = [changes.begin('added', added), changes.begin('loaded', row)];
    added.name = 'Bo';
    await changes.submit(async () => [{ key: added, values: { id: 9 } }]);
    expect([gone.isOpen(), moved.isOpen(), kept.isOpen()]).toEqual([false, true, true]);
    expect([moved.scope.id, moved.scope.name]).toEqual([9, 'Bo']);
  });

  it('never stores a secret: in a child, after a reload, or after a save', async () => {
    const first = await open();
    await fill(first.app, 'Pin', 'HUNTER');
    const { app, changes, row } = await open(await first.app.reload());
    await fill(app, 'Password', 'HUNTER');
    await fill(app, 'Pin', 'HUNTER2');
    await changes.submit(async () => void (row.name = 'Typed meanwhile'));
    await app.tasks.save();
    expect(await browser.storedText()).not.toContain('HUNTER');
  });

  it('is clean after typing into an empty text and clearing it', async () => {
    const { app } = await open();
    for (const text of ['a', '']) await fill(app, 'Note', text);
    expect(app.tasks.isDirty()).toBeFalse();
  });

  it('compares a field with the load that the person saw when they changed it', async () => {
    const { changes, row } = await open();
    row.note = 'mine';
    changes.row({ ...user(1), name: 'Renamed', keys: [key(1), key(2), key(3)] });
    row.name = 'Ann';
    row.keys[0].door = 'Gate';
    const [{ original, children }] = changes.changeSet().modified;
    expect([row.name, original.name, children.keys.added]).toEqual(['Ann', 'Renamed', []]);
  });

  it('shows what was saved until it is loaded again, and is clean', async () => {
    const { app, changes, row, loaded } = await open();
    row.name = 'Bo';
    row.keys[0].door = 'Gate';
    await changes.submit(async () => void (row.name = 'Bob'));
    row.name = 'Bo';
    expect([changes.row(loaded).name, row.keys[0].door, app.tasks.isDirty()]).toEqual([
      'Bo',
      'Gate',
      false,
    ]);
    expect(changes.row({ ...loaded, name: 'Fresh' }).name).toBe('Fresh');
  });

  it('marks, checks and reverts a child, whose key may be that of another row', async () => {
    const { changes, row } = await open();
    const other = changes.row(user(2));
    other.name = 'Kept';
    const child = row.keys[1];
    expect(changes.stateOf(child)).toBe('unchanged');
    changes.revert(child);
    changes.revert(other, 'note');
    row.keys[0].door = 'Gate';
    row.keys.push(key(7));
    row.keys[2].door = 'taken';
    expect([
      row.keys.map((each) => changes.stateOf(each)),
      changes.originalOf(row.keys[0], 'door'),
      await changes.validate(),
    ]).toEqual([['modified', 'unchanged', 'added'], 'Door 1', false]);
    changes.revert(row.keys[2]);
    changes.revert(row.keys[0], 'door');
    expect([changes.stateOf(row), other.name]).toEqual(['unchanged', 'Kept']);
  });

  it('takes a list that was made from its own children', async () => {
    const { row } = await open();
    row.keys = row.keys.filter(({ id }) => id !== 1);
    row.keys[0].door = 'Gate';
    expect(row.keys.map(({ door }) => door)).toEqual(['Gate']);
  });
});
