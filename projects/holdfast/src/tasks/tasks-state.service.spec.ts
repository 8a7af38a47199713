import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  importProvidersFrom,
  inject,
  input,
  provideAppInitializer,
  runInInjectionContext,
  signal,
} from '@angular/core';
import { FormsModule } from '@angular/forms';
import {
  defineTask,
  injectTask,
  provideStateRecovery,
  snapshot,
  StateRecoveryModule,
  TasksStateService,
  withEncryption,
} from 'ngx-holdfast';
import { MemoryStore } from 'ngx-holdfast/storage';
import { type, until, useApplications } from '../../spec-support/application';

const note = () => ({ text: '' });

class Line {
  qty = 1;
  order = undefined;
  double() {
    return this.qty * 2;
  }
}
class Order {
  name = '';
  lines = [];
  add() {
    this.lines.push(Object.assign(new Line(), { order: this }));
  }
}
const ORDER = defineTask({ key: 'order', create: () => new Order(), classes: { Order, Line } });

describe('TasksStateService', () => {
  const browser = useApplications();

  it('stores a mutation with no save call', async () => {
    const first = await browser.start();
    first.tasks.get('note', note).text = 'hello';
    expect(first.tasks.status()).toBe('saving');
    await first.saved();
    const second = await browser.start();
    expect([
      second.tasks.isRunning('note'),
      second.tasks.isDirty('note'),
      second.tasks.isDirty(),
    ]).toEqual([true, true, true]);
    expect(second.tasks.get('note').text).toBe('hello');
  });

  it('has no state for a task that is not running', async () => {
    const { tasks } = await browser.start();
    expect([tasks.get('note'), tasks.isRunning('note'), tasks.isDirty()]).toEqual([
      undefined,
      false,
      false,
    ]);
  });

  it('brings back classes, cycles and files', async () => {
    let app = await browser.start();
    const order = app.tasks.get(ORDER);
    order.add();
    order.file = new File(['bytes'], 'a.txt', { type: 'text/plain', lastModified: 5 });
    order.blob = new Blob([new Uint8Array(1_300_000).fill(7)]);
    app = await app.reload();
    const { lines, file, blob } = app.tasks.get(ORDER);
    expect([lines[0].double(), lines[0].order === app.tasks.get(ORDER)]).toEqual([2, true]);
    expect([
      file instanceof File,
      file.name,
      file.type,
      file.lastModified,
      await file.text(),
    ]).toEqual([true, 'a.txt', 'text/plain', 5, 'bytes']);
    expect([
      blob.size,
      new Uint8Array(await blob.arrayBuffer()).every((byte) => byte === 7),
    ]).toEqual([1_300_000, true]);
  });

  it('stores a file once, however often it is moved, and removes it at the finish', async () => {
    let app = await browser.start();
    app.tasks.get('note', note).file = new Blob(['ONLY-ONCE']);
    app = await app.reload();
    const state = app.tasks.get('note', note);
    for (let i = 0; i < 3; i++) state.files = [state.file];
    app.tasks.container('note').markClean();
    await app.tasks.save();
    expect((await browser.storedText()).split(btoa('ONLY-ONCE')).length).toBe(2);
    app.tasks.finish('note');
    await app.tasks.save();
    expect(await browser.storedText()).not.toContain(btoa('ONLY-ONCE'));
  });

  it('takes a class as the factory, and restores its methods unregistered', async () => {
    let app = await browser.start();
    app.tasks.get('line', Line).qty = 4;
    app = await app.reload();
    expect([app.tasks.get('line', Line).double(), app.codes()]).toEqual([8, []]);
  });

  it('gives state that was opened by key its classes once the definition arrives', async () => {
    let app = await browser.start();
    app.tasks.get(ORDER).add();
    app = await app.reload();
    const early = app.tasks.get('order');
    early.lines[0].qty = 5;
    expect(app.tasks.get(ORDER)).toBe(early);
    early.add();
    app = await app.reload();
    expect(app.tasks.get(ORDER).lines.map((line) => line.double())).toEqual([10, 2]);
  });

  it('fills in the fields of a new release', async () => {
    let app = await browser.start();
    app.tasks.get('note', () => ({ a: 0 })).a = 1;
    app = await app.reload();
    expect(snapshot(app.tasks.get('note', () => ({ a: 0, b: 'x' })))).toEqual({ a: 1, b: 'x' });
  });

  it('keeps one task per record, and follows a signal of the id', async () => {
    const RECORD = defineTask({ key: 'record', create: (id) => ({ id, text: '' }) });
    const app = await browser.start();
    const id = signal(1);
    const [fixed, following] = runInInjectionContext(app.ref.injector, () => [
      injectTask(RECORD, 1),
      injectTask(RECORD, id),
    ]);
    fixed.text = 'one';
    expect(following().text).toBe('one');
    id.set(2);
    expect([
      snapshot(following()),
      app.tasks.isDirty(RECORD.for(1)),
      app.tasks.isDirty('record/2'),
    ]).toEqual([{ id: 2, text: '' }, true, false]);
  });

  it('resets held state at the finish, and starts anew when it is edited', async () => {
    let app = await browser.start();
    const state = app.tasks.get('note', () => ({ text: '', address: { city: '' } }));
    const { address } = state;
    state.text = 'sent';
    app.tasks.finish('note');
    expect([state.text, app.tasks.isRunning('note'), app.tasks.get('note')]).toEqual([
      '',
      false,
      undefined,
    ]);
    address.city = 'Oslo';
    app = await app.reload();
    expect(snapshot(app.tasks.get('note'))).toEqual({ text: '', address: { city: 'Oslo' } });
  });

  it('does not bring back a task that an error saved and that was then finished', async () => {
    const first = await browser.start();
    first.tasks.get('note', note).text = 'sent';
    dispatchEvent(new PageTransitionEvent('pagehide'));
    first.tasks.finish('note');
    first.close();
    expect((await browser.start()).tasks.isRunning('note')).toBeFalse();
  });

  it('finishes a task that was opened by key while it is being saved', async () => {
    const first = await browser.start();
    first.tasks.get('note', () => ({ text: '' })).text = 'stored';
    const app = await first.reload();
    app.tasks.get('note').text = 'last';
    const saving = app.tasks.save();
    app.tasks.finish('note');
    await saving;
    expect([app.tasks.isRunning('note'), app.codes()]).toEqual([false, []]);
  });

  it('finishes a stored task when asked before the first read', async () => {
    let app = await browser.start();
    app.tasks.get('note', note).text = 'sent';
    app = await app.reload({
      first: [provideAppInitializer(() => inject(TasksStateService).finish('note'))],
    });
    expect(app.tasks.isRunning('note')).toBeFalse();
  });

  it('keeps what an initializer changed when another task registers', async () => {
    let app = await browser.start();
    app.tasks.get('note', note).text = 'stored';
    const change = provideAppInitializer(async () => {
      const tasks = inject(TasksStateService);
      await tasks.whenReady();
      tasks.get('note', note).text += ' and changed';
    });
    app = await app.reload({ providers: [change] });
    app.tasks.get('other', note).text = 'x';
    await app.tasks.load();
    expect(app.tasks.get('note').text).toBe('stored and changed');
  });

  it('catches a late write through an original reference at save, and warns', async () => {
    let app = await browser.start();
    const line = { qty: 1 };
    app.tasks.get('cart', () => ({ lines: [] })).lines.push(line);
    await app.saved();
    line.qty = 2;
    await app.tasks.save();
    expect(app.drafts.problems()).toEqual([
      jasmine.objectContaining({ code: 'untracked-write', path: 'lines[0].qty' }),
    ]);
    app = await app.reload();
    expect(app.tasks.get('cart').lines[0].qty).toBe(2);
  });

  it('reports a value that cannot be stored with its path, and saves the rest', async () => {
    let app = await browser.start();
    app.tasks.get('note', note).parts = [{ socket: new WeakMap(), text: 'kept' }];
    expect(app.drafts.problems()[0].message).toContain(
      'Task "note" holds a value that cannot be stored (WeakMap) at parts[0].socket',
    );
    app = await app.reload();
    expect(snapshot(app.tasks.get('note').parts)).toEqual([{ text: 'kept' }]);
  });

  it('never stores an excluded path, and gives it its default again', async () => {
    const PAY = defineTask({
      key: 'pay',
      create: () => ({ name: '', card: '' }),
      exclude: ['card'],
    });
    let app = await browser.start();
    Object.assign(app.tasks.get(PAY), { name: 'Ann', card: '4111-SECRET' });
    dispatchEvent(new PageTransitionEvent('pagehide'));
    expect(await browser.storedText()).not.toContain('SECRET');
    app = await app.reload();
    expect(snapshot(app.tasks.get(PAY))).toEqual({ name: 'Ann', card: '' });
  });

  it('stores with the serializer of the application', async () => {
    const serializer = {
      serialize: (value) => `MINE${JSON.stringify(value)}`,
      deserialize: (text) => JSON.parse(text.slice(4)),
    };
    let app = await browser.start({ serializer });
    app.tasks.get('note', note).text = 'one';
    app = await app.reload();
    app.tasks.get('note', note).text += ' two';
    app = await app.reload();
    expect([app.tasks.get('note').text, app.tasks.isDirty()]).toEqual(['one two', true]);
    expect(await browser.storedText()).toContain('MINE');
  });

  it('works through the module, bare and with options', async () => {
    const setup = (appId) =>
      importProvidersFrom(StateRecoveryModule, StateRecoveryModule.forRoot({ appId }));
    let app = await browser.start({ setup });
    app.tasks.get('note', note).text = 'module';
    app = await app.reload({ setup: undefined });
    expect(app.tasks.get('note').text).toBe('module');
    expect(
      (
        await browser.start({ setup: () => importProvidersFrom(StateRecoveryModule) })
      ).tasks.ready(),
    ).toBeTrue();
  });

  it('refuses bad settings by name', async () => {
    const { tasks } = await browser.start();
    expect(() => provideStateRecovery({ restore: 'always' })).toThrowError(/`restore` is "always"/);
    expect(() => provideStateRecovery(withEncryption(), withEncryption())).toThrowError(
      /withEncryption\(\) is given twice/,
    );
    expect(() => defineTask({ key: 'a', create: note, migrations: { 2: note } })).toThrowError(
      /would never run/,
    );
    expect(() => defineTask({ key: 'a', create: note, exclude: ['codes.*'] })).toThrowError(
      /name of a field/,
    );
    expect(() => ORDER.for(undefined)).toThrowError(/got undefined as a record id/);
    expect(() => tasks.get('', note)).toThrowError(/not empty/);
    expect(() => tasks.get('number', () => 5)).toThrowError(/must be an object/);
  });

  describe('with manual control', () => {
    it('restores nothing until load(), which says whether it found anything', async () => {
      let app = await browser.start({ restore: 'manual' });
      const fresh = app.tasks.get('note', note);
      await app.tasks.save();
      expect(await app.tasks.load()).toBeFalse();
      fresh.text = 'stored';
      app = await app.reload();
      const state = app.tasks.get('note', note);
      expect([state.text, document.querySelector('dialog')]).toEqual(['', null]);
      expect([await app.tasks.load(), state.text]).toEqual([true, 'stored']);
    });

    it('saves, loads and deletes named slots', async () => {
      let app = await browser.start();
      Object.assign(app.tasks.get('note', note), { text: 'first', file: new Blob(['bytes']) });
      await app.tasks.save('before');
      app.tasks.get('note').text = 'second';
      app = await app.reload();
      const state = app.tasks.get('note', note);
      expect([
        state.text,
        await app.tasks.load('unknown'),
        await app.tasks.load('before'),
        state.text,
      ]).toEqual(['second', false, true, 'first']);
      await app.tasks.delete('before');
      app = await app.reload();
      expect([
        await app.tasks.load('before'),
        await app.tasks.get('note').file.text(),
        app.conditions(),
      ]).toEqual([false, 'bytes', ['current']]);
    });

    it('refuses the names of slots that Holdfast keeps for itself', async () => {
      const { tasks } = await browser.start();
      for (const action of ['save', 'load', 'delete'])
        await expectAsync(tasks[action]('holdfast-unsent')).toBeRejectedWithError(/are reserved/);
    });

    it('deletes the stored drafts while the state goes on in memory', async () => {
      const app = await browser.start();
      const state = app.tasks.get('note', note);
      state.text = 'PRIVATE';
      await app.tasks.delete();
      dispatchEvent(new PageTransitionEvent('pagehide'));
      await until(() => app.tasks.status() !== 'saving');
      expect([state.text, app.tasks.status(), await app.tasks.load()]).toEqual([
        'PRIVATE',
        'not-saved',
        false,
      ]);
      expect(await browser.storedText()).not.toContain('PRIVATE');
      await app.tasks.save();
      expect((await browser.start()).tasks.get('note').text).toBe('PRIVATE');
    });

    it('rejects load() when a store cannot be read', async () => {
      const broken = Object.assign(new MemoryStore(), {
        list: () => Promise.reject(new Error('offline')),
      });
      const { tasks } = await browser.start({ stores: () => ({ broken }) });
      await expectAsync(tasks.load()).toBeRejectedWithError(
        /"broken" cannot be read. Error: offline/,
      );
    });
  });

  describe('containers', () => {
    it('emit on each edit, and select only what changed', async () => {
      const { tasks } = await browser.start();
      const container = tasks.container('note', () => ({ text: '', tags: [{ n: 0 }] }));
      const seen = { all: 0, text: [], tags: 0 };
      container.state$.subscribe(() => seen.all++);
      container.select((state) => state.text).subscribe((text) => seen.text.push(text));
      container.select((state) => state.tags).subscribe(() => seen.tags++);
      container.state().text = 'a';
      container.state().tags[0].n++;
      container.state().text = 'b';
      expect(seen).toEqual({ all: 4, text: ['', 'a', 'b'], tags: 2 });
    });

    it('have signals for state, dirtiness and status', async () => {
      const app = await browser.start();
      const container = app.tasks.container('note');
      const text = computed(() => container.state()?.text);
      expect(text()).toBeUndefined();
      app.tasks.get('note', note).text = 'A';
      expect([text(), container.isDirty(), container.status()]).toEqual(['A', true, 'saving']);
      container.markClean();
      await app.saved();
      expect([
        container.isDirty(),
        container.status(),
        (await browser.start()).tasks.isDirty(),
      ]).toEqual([false, 'saved', false]);
    });
  });

  describe('in views', () => {
    const rendered = [];

    @Component({
      selector: 'app-row',
      changeDetection: ChangeDetectionStrategy.OnPush,
      template: '[{{ show() }}]',
    })
    class RowView {
      row = input();
      show = () => (rendered.push(this.row().id), this.row().text);
    }

    @Component({
      imports: [FormsModule, RowView],
      changeDetection: ChangeDetectionStrategy.OnPush,
      template: `<input [(ngModel)]="state.name" />
        @for (row of state.rows; track row) {
          <app-row [row]="row" />
        }`,
    })
    class Editor {
      state = inject(TasksStateService).get('form', () => ({
        name: '',
        rows: [1, 2, 3].map((id) => ({ id, text: 'a' })),
      }));
    }

    @Component({
      changeDetection: ChangeDetectionStrategy.OnPush,
      template: `{{ tasks.get('form')?.name }} running:{{ tasks.isRunning('form') }} dirty:{{
          tasks.isDirty()
        }}`,
    })
    class Bar {
      tasks = inject(TasksStateService);
    }

    it('follow ngModel in every view, in this tab and the next', async () => {
      const [app, other] = [await browser.start(), await browser.start()];
      const [bar, otherBar] = [app.render(Bar), other.render(Bar)];
      await bar.shows('running:false dirty:false');
      type(app.render(Editor).find('input'), 'Ann');
      await bar.shows('Ann running:true dirty:true');
      await otherBar.shows('Ann running:true dirty:true');
      const field = other.render(Editor).find('input');
      await until(() => field.value === 'Ann');
      app.tasks.finish('form');
      await until(() => field.value === '');
      await otherBar.shows('running:false');
      expect([app.errors, other.errors]).toEqual([[], []]);
    });

    it('render the one OnPush child whose row changed', async () => {
      const app = await browser.start();
      const editor = app.render(Editor);
      await app.ref.whenStable();
      rendered.length = 0;
      editor.instance.state.rows[1].text = 'b';
      await editor.shows('[a][b][a]');
      expect(new Set(rendered)).toEqual(new Set([2]));
    });

    it('let an effect push to an array without depending on it', async () => {
      const app = await browser.start();
      const state = app.tasks.get('log', () => ({ text: '', history: [], when: new Date() }));
      effect(() => state.history.push(state.text + state.when.getDay()), {
        injector: app.ref.injector,
      });
      await until(() => state.history.length);
      await app.ref.whenStable();
      expect([state.history.length, app.errors]).toEqual([1, []]);
    });
  });
});
