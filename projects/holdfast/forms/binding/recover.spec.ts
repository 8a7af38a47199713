import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { ChangeDetectionStrategy, Component, signal, viewChild } from '@angular/core';
import { FormControl, FormGroup, FormsModule, ReactiveFormsModule } from '@angular/forms';
import { form, FormField, FormRoot } from '@angular/forms/signals';
import { provideRouter, Router } from '@angular/router';
import { confirmExit, finishesTask, stateRecoveryInterceptor } from 'ngx-holdfast';
import { Recover } from 'ngx-holdfast/forms';
import { IndexedDbStore } from 'ngx-holdfast/storage';
import { until, useApplications } from '../../spec-support/application';
import { openForm } from '../../spec-support/form-page';

const EMPTY = { name: '', city: '', note: '', word: '', amount: null };

@Component({
  imports: [ReactiveFormsModule, Recover],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form [formGroup]="form" [hfRecover]="key()">
      <input id="name" formControlName="name" />
      <input id="city" formControlName="city" />
      <input id="word" formControlName="word" [type]="reveals() ? 'text' : 'password'" />
      <input id="amount" formControlName="amount" type="number" />
      @if (expanded()) {
        <input id="note" formControlName="note" />
      }
      <button id="home" type="button" (click)="setCity('Home')">Home</button>
    </form>
    <button id="next" (click)="key.set('person/2'); load({ name: 'Second' })">Next</button>
  `,
})
class ReactivePage {
  readonly key = signal('person');
  readonly expanded = signal(true);
  readonly reveals = signal(false);
  readonly recovery = viewChild(Recover);
  readonly form = new FormGroup(
    Object.fromEntries(Object.entries(EMPTY).map(([key, value]) => [key, new FormControl(value)])),
  );
  model = () => this.form.getRawValue();
  load = (record) => this.form.reset({ ...EMPTY, ...record });
  setCity = (city) => this.form.patchValue({ city });
}

@Component({
  imports: [FormsModule, Recover],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form [hfRecover]="key()">
      <input id="name" name="name" [(ngModel)]="model().name" />
      <div ngModelGroup="address"><input id="city" name="city" [(ngModel)]="model().city" /></div>
      <input
        id="word"
        name="word"
        [(ngModel)]="model().word"
        [type]="reveals() ? 'text' : 'password'"
      />
      <input id="amount" name="amount" [(ngModel)]="model().amount" type="number" />
      @if (expanded()) {
        <input id="note" name="note" [(ngModel)]="model().note" />
      }
      <button id="home" type="button" (click)="setCity('Home')">Home</button>
    </form>
    <button id="next" (click)="key.set('person/2'); load({ name: 'Second' })">Next</button>
  `,
})
class TemplatePage {
  readonly key = signal('person');
  readonly expanded = signal(true);
  readonly reveals = signal(false);
  readonly recovery = viewChild(Recover);
  readonly model = signal({ ...EMPTY });
  load = (record) => this.model.set({ ...EMPTY, ...record });
  setCity = (city) => this.model.update((model) => ({ ...model, city }));
}

@Component({
  imports: [FormField, FormRoot, Recover],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form [formRoot]="form" [hfRecover]="key()">
      <input id="name" [formField]="form.name" />
      <input id="city" [formField]="form.city" />
      <input id="word" [formField]="form.word" [type]="reveals() ? 'text' : 'password'" />
      <input id="amount" [formField]="form.amount" type="number" />
      @if (expanded()) {
        <input id="note" [formField]="form.note" />
      }
      <button id="home" type="button" (click)="setCity('Home')">Home</button>
    </form>
    <button id="next" (click)="key.set('person/2'); load({ name: 'Second' })">Next</button>
  `,
})
class SignalPage {
  readonly key = signal('person');
  readonly expanded = signal(true);
  readonly reveals = signal(false);
  readonly recovery = viewChild(Recover);
  readonly model = signal({ ...EMPTY });
  readonly form = form(this.model);
  load = (record) => this.model.set({ ...EMPTY, ...record });
  setCity = (city) => this.form.city().value.set(city);
}

const KINDS = { Reactive: ReactivePage, 'template-driven': TemplatePage, Signal: SignalPage };

for (const [kind, Page] of Object.entries(KINDS)) {
  describe(`hfRecover on a ${kind} form`, () => {
    const browser = useApplications();
    const open = async (options) => openForm(await browser.start(options), Page);
    const load = (page, record) => page.later((instance) => instance.load(record));
    const shown = (page) => page.values('#name, #city');
    const isDirty = (page, key = 'person') => page.app.tasks.isDirty(key);

    afterEach(() => browser.running.forEach((app) => expect(app.errors).toEqual([])));

    it('restores the view and the model, and is dirty', async () => {
      let page = await open();
      await page.type('#name', 'Ann');
      await page.type('#amount', '12');
      page = await page.reload();
      expect([page.values('#name, #amount'), isDirty(page)]).toEqual([['Ann', '12'], true]);
      expect(page.instance.model()).toEqual({ ...EMPTY, name: 'Ann', amount: 12 });
    });

    it('is clean after A, AB, A, also across a restore', async () => {
      let page = await open();
      await load(page, { name: 'A' });
      await page.type('#name', 'AB');
      expect(isDirty(page)).toBeTrue();
      page = await page.reload();
      await load(page, { name: 'A' });
      await page.type('#name', 'A');
      expect(isDirty(page)).toBeFalse();
    });

    it('stores a keystroke as one edit, and nothing that the application loaded', async () => {
      const page = await open();
      await load(page, { city: 'Loaded city' });
      let edits = -1;
      page.app.tasks.container('person').state$.subscribe(() => edits++);
      for (const text of ['A', 'An', 'Ann']) await page.type('#name', text);
      await page.app.tasks.save();
      expect(edits).toBe(3);
      expect(await browser.storedText()).not.toContain('Loaded city');
    });

    it('lays the draft over a record that arrives after the restore', async () => {
      let page = await open();
      await load(page, { name: 'Ann', city: 'Oslo', note: 'Old' });
      expect(isDirty(page)).toBeFalse();
      await page.type('#name', 'Annika');
      await page.type('#note', '');
      page = await page.reload();
      await load(page, { name: 'Ann', city: 'Bergen', note: 'Old' });
      expect(page.values('#name, #city, #note')).toEqual(['Annika', 'Bergen', '']);
      await page.later(() => page.app.tasks.finish('person'));
      expect(page.values('#name, #city, #note')).toEqual(['Ann', 'Bergen', 'Old']);
      expect(page.app.tasks.isRunning('person')).toBeFalse();
    });

    it('lets no clean draft override fresh data', async () => {
      let page = await open();
      await load(page, { name: 'Ann' });
      await page.type('#name', 'Anna');
      await page.type('#name', 'Ann');
      page = await page.reload();
      await load(page, { name: 'Beth' });
      expect([page.value('#name'), isDirty(page)]).toEqual(['Beth', false]);
    });

    it("drafts what a button's handler sets, and what edit() does", async () => {
      let page = await open();
      await page.type('#city', 'Away');
      await page.click('#home');
      page = await page.reload();
      expect(page.value('#city')).toBe('Home');
      await page.later((it) => it.recovery().edit(() => it.setCity('Looked up')));
      page = await page.reload();
      expect(page.value('#city')).toBe('Looked up');
    });

    it('does not draft what load() does in a handler', async () => {
      const page = await open();
      await page.type('#name', 'Mine');
      const { instance } = page;
      instance.setCity = (city) =>
        instance.recovery().load(() => instance.load({ name: 'Ann', city }));
      await page.click('#home');
      expect(shown(page)).toEqual(['Mine', 'Home']);
      await page.type('#name', 'Ann');
      expect(isDirty(page)).toBeFalse();
    });

    it('keeps one draft per record when a click changes the key and the values', async () => {
      const page = await open();
      await page.type('#name', 'First');
      await page.type('#city', 'Oslo');
      await page.click('#next');
      expect([shown(page), isDirty(page, 'person/2')]).toEqual([['Second', ''], false]);
      await page.later(({ key }) => key.set('person'));
      expect(shown(page)).toEqual(['First', 'Oslo']);
    });

    it('keeps the text of a control under @if', async () => {
      let page = await open();
      await page.type('#note', 'Hidden');
      await page.later(({ expanded }) => expanded.set(false));
      await page.type('#name', 'Ann');
      page = await page.reload();
      expect(page.value('#note')).toBe('Hidden');
      await page.later(({ expanded }) => expanded.set(false));
      await page.later(() => page.app.tasks.finish('person'));
      await page.later(({ expanded }) => expanded.set(true));
      expect(page.value('#note')).toBe('');
    });

    it('never stores a password, also once it is revealed', async () => {
      const page = await open();
      await load(page, { word: 'loaded-secret' });
      await page.type('#word', 'typed-secret');
      await page.later(({ reveals }) => reveals.set(true));
      await page.type('#word', 'shown-secret');
      expect(isDirty(page)).toBeFalse();
      await page.type('#name', 'Ann');
      await page.app.tasks.save();
      expect(await browser.storedText()).toContain('Ann');
      expect(await browser.storedText()).not.toContain('-secret');
      expect(page.value('#word')).toBe('shown-secret');
    });

    it('shows a second user none of it, and the first all of it', async () => {
      const page = await open();
      await page.app.drafts.setUser('ann');
      await page.type('#name', 'Private');
      await page.type('#word', 'secret');
      await page.app.drafts.setUser('bob');
      await page.settle();
      expect(page.values('#name, #word')).toEqual(['', '']);
      await page.app.drafts.setUser('ann');
      await page.has('#name', 'Private');
    });

    it('follows another tab, to its finish', async () => {
      const [first, second] = [await open(), await open()];
      await first.type('#name', 'Ann');
      await second.has('#name', 'Ann');
      await second.type('#city', 'Oslo');
      await first.has('#city', 'Oslo');
      first.app.tasks.finish('person');
      await second.has('#name', '');
      expect([shown(first), shown(second)].flat()).toEqual(['', '', '', '']);
    });

    it('waits for the answer in the mode "ask"', async () => {
      let page = await open({ restore: 'ask', restorePrompt: null });
      await page.type('#name', 'Ann');
      page = await page.reload();
      await load(page, { name: 'Loaded', city: 'Oslo' });
      expect(shown(page)).toEqual(['Loaded', 'Oslo']);
      await page.app.drafts.restore(page.app.drafts.offered()[0]);
      await page.has('#name', 'Ann');
      expect(page.value('#city')).toBe('Oslo');
    });

    it('gets its draft from a first read that is late', async () => {
      let page = await open();
      await page.type('#name', 'Ann');
      const { promise, resolve } = Promise.withResolvers();
      const { list } = IndexedDbStore.prototype;
      await page.app.tasks.save();
      spyOn(IndexedDbStore.prototype, 'list').and.callFake(async function (...args) {
        await promise;
        return list.apply(this, args);
      });
      page.app.close();
      page = await open();
      await load(page, { name: 'Loaded', city: 'Oslo' });
      expect(page.app.tasks.ready()).toBeFalse();
      resolve();
      await page.has('#name', 'Ann');
      expect([page.value('#city'), page.app.conditions().length]).toEqual(['Oslo', 1]);
    });

    it('ends with a request, unless the person types while it is in flight', async () => {
      const http = provideHttpClient(withInterceptors([stateRecoveryInterceptor]));
      const page = await open({ providers: [http, provideHttpClientTesting()] });
      const send = () => {
        const context = finishesTask('person');
        page.app.get(HttpClient).post('/people', {}, { context }).subscribe();
        return page.app.get(HttpTestingController).expectOne('/people');
      };
      await page.type('#name', 'Ann');
      const request = send();
      const typed = page.type('#name', 'Anna');
      request.flush({});
      await typed;
      expect([page.value('#name'), isDirty(page)]).toEqual(['Anna', true]);
      send().flush({});
      await page.has('#name', '');
      expect(page.app.tasks.isRunning('person')).toBeFalse();
    });

    it('shows the saved record that is loaded straight after the finish', async () => {
      const page = await open();
      await load(page, { name: 'Ann' });
      await page.type('#name', 'Annika');
      await page.later((instance) => {
        page.app.tasks.finish('person');
        instance.load({ name: 'Annika' });
      });
      expect([page.value('#name'), page.instance.model().name]).toEqual(['Annika', 'Annika']);
      expect(page.app.tasks.isRunning('person')).toBeFalse();
    });

    it('is guarded by confirmExit, whose Discard empties it', async () => {
      const exitDialog = jasmine.createSpy().and.resolveTo('discard');
      const routes = [
        { path: 'edit', children: [], canDeactivate: [confirmExit('person')] },
        { path: 'away', children: [] },
      ];
      const page = await open({ exitDialog, providers: [provideRouter(routes)] });
      await page.app.get(Router).navigateByUrl('/edit');
      await page.type('#name', 'Ann');
      await page.app.get(Router).navigateByUrl('/away');
      await page.has('#name', '');
      expect(exitDialog).toHaveBeenCalledOnceWith(jasmine.objectContaining({ dirty: true }));
    });

    it('keeps its values after markClean(), as the new base', async () => {
      const page = await open();
      await page.type('#name', 'Ann');
      await page.later(() => page.app.tasks.container('person').markClean());
      await page.type('#name', 'Anna');
      await page.type('#name', 'Ann');
      await until(() => !isDirty(page));
      expect((await page.reload()).value('#name')).toBe('');
    });

    it('shows the saved record that is loaded in the same turn as markClean()', async () => {
      const page = await open();
      const markClean = () => page.app.tasks.container('person').markClean();
      await page.type('#name', 'ann');
      await page.later((instance) => (markClean(), instance.load({ name: 'Ann' })));
      expect([page.value('#name'), isDirty(page)]).toEqual(['Ann', false]);
      await page.type('#name', 'beth');
      await page.later((instance) => (instance.load({ name: 'Beth' }), markClean()));
      expect([page.value('#name'), isDirty(page)]).toEqual(['Beth', false]);
    });

    it('restores what a number input shows but does not parse', async () => {
      let page = await open();
      page.find('#amount').focus();
      for (const letter of '1e') {
        document.execCommand('insertText', false, letter);
        await page.settle();
      }
      expect(isDirty(page)).toBeTrue();
      page = await page.reload();
      page.find('#amount').select();
      expect(document.getSelection().toString()).toBe('1e');
    });
  });
}
