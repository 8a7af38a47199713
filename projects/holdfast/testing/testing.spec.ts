import { TestbedHarnessEnvironment } from '@angular/cdk/testing/testbed';
import { Component, inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  defineTask,
  DraftsService,
  injectTask,
  TasksStateService,
  ValuesService,
  withEncryption,
} from 'ngx-holdfast';
import { DetailView } from 'ngx-holdfast/controls';
import { Grid } from 'ngx-holdfast/grid';
import { defineModel } from 'ngx-holdfast/model';
import { arraySource } from 'ngx-holdfast/query';
import {
  crashAndRestart,
  DetailViewHarness,
  GridHarness,
  provideStateRecoveryTesting,
  TreeHarness,
} from 'ngx-holdfast/testing';
import { flatTree, Tree } from 'ngx-holdfast/tree';
import { people, PERSON } from '../spec-support/grid-page';
import { FOLDER, folders, PLACES } from '../spec-support/tree-page';

const configure =
  (...settings) =>
  () =>
    TestBed.configureTestingModule({ providers: [provideStateRecoveryTesting(...settings)] });
const setUp = configure();
const note = () => TestBed.inject(TasksStateService).get('note', () => ({ text: '' }));
const harnessOf = (component, harness) =>
  TestbedHarnessEnvironment.loader(TestBed.createComponent(component)).getHarness(harness);

describe('crashAndRestart', () => {
  it('restarts an application that still waits for its user', async () => {
    const waiting = configure({ waitForUser: true });
    waiting();
    note().text = 'of nobody';
    await crashAndRestart(waiting);
    expect(note().text).toBe('');
  });

  it('brings back what was edited, as often as it is called, and touches no real storage', async () => {
    const writes = [
      spyOn(Storage.prototype, 'setItem'),
      spyOn(indexedDB, 'open'),
      spyOn(BroadcastChannel.prototype, 'postMessage'),
    ];
    const [theme, step] = [
      { key: 'theme', default: 'light' },
      { key: 'step', default: 0, store: 'session' },
    ];
    setUp();
    await TestBed.inject(ValuesService).set(theme, 'dark');
    await TestBed.inject(ValuesService).set(step, 2);
    for (const letter of 'abcd') {
      note().text += letter;
      await crashAndRestart(setUp);
    }
    const values = TestBed.inject(ValuesService);
    expect([note().text, values.get(theme), values.get(step)]).toEqual(['abcd', 'dark', 0]);
    expect(writes.map((spy) => spy.calls.count())).toEqual([0, 0, 0]);
  });

  it('loses what waits for the page to close, as a kill does', async () => {
    setUp();
    note().text = 'typed';
    TestBed.inject(TasksStateService).beforeSave(() => (note().text = 'copied from a widget'));
    await crashAndRestart(setUp);
    expect(note().text).toBe('typed');
  });

  it('starts a later release, which migrates the draft', async () => {
    setUp();
    note().text = 'old';
    await crashAndRestart(setUp);
    const migrations = { 2: ({ text }) => ({ lines: [text] }) };
    const task = defineTask({ key: 'note', version: 2, migrations, create: () => ({ lines: [] }) });
    expect([...TestBed.runInInjectionContext(() => injectTask(task)).lines]).toEqual(['old']);
  });

  it('takes options and features', async () => {
    const asking = configure(
      { restore: 'ask', restorePrompt: null, store: 'local' },
      withEncryption({ keys: async () => [new Uint8Array(32)] }),
    );
    asking();
    note().text = 'secret';
    await crashAndRestart(asking);
    expect([note().text, TestBed.inject(DraftsService).offered().length]).toEqual(['', 1]);
  });

  it("brings back none of a user's values after a purge", async () => {
    const folder = { key: 'folder', default: 'none', perUser: true };
    setUp();
    await TestBed.inject(ValuesService).set(folder, 'inbox');
    await TestBed.inject(DraftsService).purge();
    await crashAndRestart(setUp);
    expect(TestBed.inject(ValuesService).get(folder)).toBe('none');
  });

  it('names the provider that it lacks', () =>
    expectAsync(crashAndRestart(setUp)).toBeRejectedWithError(/needs provideStateRecoveryTesting/));
});

const TRIP = defineModel({
  name: 'Trip',
  fields: {
    day: { kind: 'date' },
    boat: { kind: 'select', options: ['Ketch', 'Yawl'] },
    harbour: { kind: 'autocomplete', options: ['Bergen', 'Cork'] },
    gear: { kind: 'multiSelect', options: ['Radar', 'Dinghy'] },
    insured: { kind: 'switch' },
  },
});

@Component({ imports: [DetailView], template: '<hf-detail-view [model]="model" [row]="trip" />' })
class TripPage {
  readonly model = TRIP;
  readonly trip = inject(TasksStateService).get('trip', () => TRIP.create());
}

@Component({
  imports: [Grid],
  template: `<hf-grid label="Crew" task="crew" [source]="source" [columns]="['Name', 'Pay']" />`,
})
class CrewPage {
  readonly source = arraySource(PERSON, people(3));
}

@Component({
  imports: [Tree],
  template: '<hf-tree task="food" selection="checkbox" [source]="source" />',
})
class FoodPage {
  readonly source = flatTree(FOLDER, folders('fruit(apple) salt'), PLACES);
}

describe('the harnesses', () => {
  beforeEach(setUp);

  it('work a detail view and its editors, through a crash', async () => {
    let view = await harnessOf(TripPage, DetailViewHarness);
    await expectAsync(view.save()).toBeRejectedWithError(/has no Save button/);
    await view.edit();
    const [day, boat, harbour, gear, insured] = await view.getEditors();
    await day.setText('04/2');
    await day.leave();
    expect(await day.getMessage()).toMatch(/^Enter a date/);
    for (const [editor, label] of [
      [boat, 'Yawl'],
      [harbour, 'Cork'],
      [gear, 'Dinghy'],
      [gear, 'Radar'],
    ])
      await editor.choose(label);
    await insured.toggle();
    await expectAsync(boat.choose('Raft')).toBeRejectedWithError(
      /"Boat" offers no "Raft", only: Ketch, Yawl/,
    );

    await crashAndRestart(setUp);
    view = await harnessOf(TripPage, DetailViewHarness);
    const editors = await view.getEditors();
    expect(await Promise.all(editors.slice(0, 4).map((each) => each.getText()))).toEqual([
      '04/2',
      'Yawl',
      'Cork',
      'Radar, Dinghy',
    ]);
    expect([await editors[4].isChecked(), await editors[4].isDisabled()]).toEqual([true, false]);
    await (await view.getEditor('Day')).setText('2021-04-20');
    await view.save();
    expect([await view.isEditing(), await view.getDisplayedText('Day')]).toEqual([
      false,
      'Apr 20, 2021',
    ]);
  });

  it('work a grid, through a crash', async () => {
    let grid = await harnessOf(CrewPage, GridHarness.with({ label: 'Crew' }));
    await grid.setCell(0, 'Pay', '-1');
    await grid.deleteRow(1);
    await grid.sortBy('Pay');
    await grid.sortBy('Pay');
    await grid.addRow();
    await (await grid.getEditor()).setText('Zo');

    await crashAndRestart(setUp);
    grid = await harnessOf(CrewPage, GridHarness);
    expect(await (await grid.getEditor()).getText()).toBe('Zo');
    await grid.save();
    expect([
      await grid.getAlerts(),
      await grid.getRowState(2),
      await grid.getCellNote(3, 'Pay'),
    ]).toEqual([
      ['Problems to correct before saving: 1'],
      'deleted',
      jasmine.stringContaining('Changed from 10'),
    ]);
    await grid.setCell(3, 'Pay', '5');
    await grid.save();
    await grid.search('o');
    expect([await grid.getHeaders(), ...(await grid.getRows())]).toEqual([
      ['Name', 'Pay'],
      ['Person 3', '30'],
      ['Person 1', '5'],
      ['Zo', ''],
    ]);
    await expectAsync(grid.getCellText(0, 'Age')).toBeRejectedWithError(
      /shows no "Age", only: Name, Pay/,
    );
  });

  it('work a tree, through a crash', async () => {
    let tree = await harnessOf(FoodPage, TreeHarness);
    await tree.toggle('fruit');
    await tree.addInside('fruit', 'pear');
    await tree.move('pear', 'up');
    await tree.rename('apple', 'Apple');
    await tree.select('pear');
    await tree.delete('salt');

    await crashAndRestart(setUp);
    tree = await harnessOf(FoodPage, TreeHarness.with({ label: 'Folder' }));
    await tree.undo();
    expect(await tree.getNodes()).toEqual([
      { text: 'fruit', level: 1, expanded: true, selected: 'mixed' },
      { text: 'pear', level: 2, selected: true },
      { text: 'Apple', level: 2, selected: false },
      { text: 'salt', level: 1, selected: false },
    ]);
  });
});
