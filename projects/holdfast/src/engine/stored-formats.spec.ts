import { runInInjectionContext } from '@angular/core';
import { snapshot, ValuesService, withEncryption } from 'ngx-holdfast';
import { trackChanges } from 'ngx-holdfast/forms';
import { ownerOf } from 'ngx-holdfast/tracking';
import { useApplications } from '../../spec-support/application';
import encrypted from '../../spec-support/fixtures/format-1-encrypted.json';
import endings from '../../spec-support/fixtures/format-1-endings.json';
import generatedKeys from '../../spec-support/fixtures/format-1-generated-keys.json';
import plain from '../../spec-support/fixtures/format-1-plain.json';
import {
  everyValue,
  KEY,
  NOTE,
  OPTIONS,
  ORDERS,
  THEME,
  VALUES,
} from '../../spec-support/format-tasks';
import { SERIALIZED, startFromFixture } from '../../spec-support/format-controls';
import { installFixture } from '../../spec-support/install-fixture';
import { newOrder, ORDER } from '../../spec-support/order-model';

for (const fixture of [plain, encrypted]) {
  describe(`what was stored as ${fixture.appId}`, () => {
    const browser = useApplications();
    const isEncrypted = fixture === encrypted;
    let app;

    beforeEach(async () => {
      await installFixture(fixture);
      const features = isEncrypted ? [withEncryption({ keys: async () => [KEY] })] : [];
      app = await browser.start({ ...OPTIONS, appId: fixture.appId, features });
    });

    afterEach(() => expect([app.errors, app.codes()]).toEqual([[], []]));

    it('opens with every kind of value and edit, and its file', async () => {
      const expected = everyValue();
      expected.parcel.weight = 3;
      expected.numbers.push(7);
      expected.map.set('b', 2);
      expected.set.add('y');
      expected.date.setUTCDate(21);
      const { file, ...values } = snapshot(app.tasks.get(VALUES));
      expect(values).toEqual(expected);
      expect(values.same).toBe(values.parcel);
      expect([file.name, file.type, await file.text()]).toEqual([
        'a.txt',
        'text/plain',
        'attached',
      ]);
    });

    it('opens with its changes, open transaction, undo steps and notes', () => {
      const state = app.tasks.get(ORDERS);
      const changes = runInInjectionContext(app.ref.injector, () =>
        trackChanges(ORDER, state, 'orders'),
      );
      expect(ownerOf(state).notes).toEqual({ batch: 'unanswered' });
      const { modified, deleted } = changes.changeSet();
      expect([modified[0].changes, deleted[0].key]).toEqual([{ city: 'Bergen' }, { id: 2 }]);
      expect(changes.transaction('line').scope.quantity).toBe(5);
      changes.transaction('line').rollback();
      changes.undo();
      changes.undo();
      expect(snapshot(state).orders).toEqual([newOrder(1), newOrder(2)]);
      expect(app.tasks.isDirty(ORDERS)).toBeFalse();
    });

    it('opens with the last edit of a closing tab, a slot and a value', async () => {
      expect(app.tasks.get(NOTE).text).toBe('typed as the tab closed');
      expect(app.tasks.isRunning('finished')).toBeFalse();
      await app.tasks.load('slot');
      expect(app.tasks.get(NOTE).text).toBe('in the slot');
      expect(app.get(ValuesService).get({ ...THEME, protected: isEncrypted })).toBe('dark');
    });
  });
}

describe('what a user stored in format 1 with a serializer', () => {
  const browser = useApplications();

  it('opens for that user alone', async () => {
    const app = await startFromFixture(browser);
    expect(app.tasks.get(SERIALIZED).text).toBe('own format');
    await app.drafts.setUser('zoë');
    expect(app.tasks.get(SERIALIZED).text).toBe('');
  });
});

describe('what format 1 holds of tasks that have ended, expired or fallen back', () => {
  const browser = useApplications();

  it('is offered, kept as discarded or restored, each with its text', async () => {
    await installFixture(endings);
    const { drafts } = await browser.start({ appId: endings.appId, restorePrompt: null });
    const describe = async (draft) =>
      `${draft.key} ${draft.condition}: ${await drafts.preview(draft)}`;
    const described = async (list) => (await Promise.all(list.map(describe))).sort();
    expect(await described(drafts.discarded())).toEqual([
      'discarded other-version: a discarded task',
      'version other-version: a discarded version',
    ]);
    expect(await described(drafts.list())).toEqual([
      'backup current: in Cache Storage',
      'expired waiting: past its time',
      'kept other-version: on another device',
      'unseen other-version: in another tab',
      'version current: chosen',
    ]);
  });
});

describe('what was stored in format 1 under a generated key', () => {
  const browser = useApplications();

  it('opens with the stored keyring', async () => {
    await installFixture(generatedKeys);
    const { appId } = generatedKeys;
    const app = await browser.start({ ...OPTIONS, appId, features: [withEncryption()] });
    await app.tasks.whenReady();
    expect([app.tasks.get(NOTE).text, app.codes()]).toEqual(['under a generated key', []]);
  });
});
