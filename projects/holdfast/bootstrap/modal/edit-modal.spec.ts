import { ChangeDetectionStrategy, Component, inject, viewChildren } from '@angular/core';
import { NgbModal } from '@ng-bootstrap/ng-bootstrap/modal';
import fc from 'fast-check';
import { snapshot, TasksStateService } from 'ngx-holdfast';
import { EditModal } from 'ngx-holdfast/bootstrap';
import { Editor } from 'ngx-holdfast/controls';
import { historyOf, pendingRows, trackPendingChanges } from 'ngx-holdfast/forms';
import { button, type, until, useApplications } from '../../spec-support/application';
import { controlOf, messageOf, press } from '../../spec-support/fields';
import { newOrder, ORDER } from '../../spec-support/order-model';

@Component({
  imports: [EditModal, Editor],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <hf-edit-modal
      [model]="model"
      [state]="state"
      (saved)="events.push('saved')"
      (cancelled)="events.push('cancelled')"
    />
    <hf-edit-modal name="own" heading="Move" [model]="model" [state]="state">
      <ng-template let-row><hf-editor field="city" [model]="model" [row]="row" /></ng-template>
    </hf-edit-modal>
  `,
})
class Page {
  model = ORDER;
  events = [];
  state = inject(TasksStateService).get('orders', () => ({
    orders: [newOrder(1), newOrder(2)],
    note: '',
    pending: pendingRows(),
  }));
  pending = trackPendingChanges(ORDER, this.state.pending);
  modals = viewChildren(EditModal);
}

describe('<hf-edit-modal>', () => {
  const browser = useApplications();
  const city = () => until(() => controlOf('City'));
  const closed = () => until(() => !document.querySelector('.modal, .modal-open'));

  function open(app) {
    const { instance, ref } = app.render(Page);
    const [modal, own] = instance.modals();
    return { app, ref, modal, own, ...instance };
  }

  async function editing() {
    const page = open(await browser.start());
    page.modal.edit(page.state.orders[1]);
    type(await city(), 'Visby');
    return page;
  }

  it('commits at OK, as one undo step', async () => {
    const { app, state, events } = await editing();
    await until(() => document.activeElement === controlOf('City'));
    type(controlOf('Freight'), '12');
    button('OK').click();
    await closed();
    expect([state.orders[1].city, events, app.errors]).toEqual(['Visby', ['saved'], []]);
    historyOf(state).undo();
    expect(app.tasks.isDirty()).toBeFalse();
  });

  for (const [name, cancel] of Object.entries({
    Cancel: () => button('Cancel').click(),
    Escape: () => press(controlOf('City'), 'Escape'),
  })) {
    it(`rolls back its row and nothing else at ${name}`, async () => {
      const { state, events } = await editing();
      state.note = 'Elsewhere';
      cancel();
      await closed();
      expect([state.orders[1].city, state.note, events]).toEqual([
        'City 2',
        'Elsewhere',
        ['cancelled'],
      ]);
    });
  }

  it('stays open at a click beside it, and at the keys of an input method', async () => {
    const { modal, events } = await editing();
    document.querySelector('.modal').click();
    for (const key of ['Escape', 'Enter']) press(controlOf('City'), key, { isComposing: true });
    await new Promise(requestAnimationFrame);
    expect([modal.row().city, events]).toEqual(['Visby', []]);
  });

  it('refuses an invalid row and leads to its field; Enter saves', async () => {
    await editing();
    type(controlOf('Freight'), '-1');
    button('OK').click();
    await until(
      () => document.activeElement === controlOf('Freight') && messageOf(controlOf('Freight')),
    );
    type(controlOf('Freight'), '1');
    press(controlOf('Freight'), 'Enter');
    await closed();
    expect(controlOf('Freight')).toBeUndefined();
  });

  it('reopens after a reload, with text that does not parse, and can still roll back', async () => {
    const first = await editing();
    type(controlOf('Freight'), '1x');
    const { app } = open(await first.app.reload());
    expect([(await city()).value, controlOf('Freight').value]).toEqual(['Visby', '1x']);
    expect(document.querySelectorAll('.modal').length).toBe(1);
    button('Cancel').click();
    await closed();
    expect(app.tasks.isDirty()).toBeFalse();
  });

  it('takes a new row out again at Cancel, also after a reload', async () => {
    const first = open(await browser.start());
    first.modal.add(first.state.orders);
    type(await city(), 'New');
    const { state } = open(await first.app.reload());
    expect([(await city()).value, state.orders.length]).toEqual(['New', 3]);
    button('Cancel').click();
    expect(state.orders.length).toBe(2);
  });

  it('keeps what was typed into other rows of the list when a new row is cancelled', async () => {
    const { modal, state } = open(await browser.start());
    modal.add(state.orders);
    type(await city(), 'New');
    state.orders[0].city = 'Elsewhere';
    state.orders.unshift(newOrder(3));
    button('Cancel').click();
    await closed();
    const cities = () => state.orders.map((order) => order.city);
    expect(cities()).toEqual(['City 3', 'Elsewhere', 'City 2']);
    historyOf(state).undo();
    expect(cities()).toEqual(['City 1', 'City 2']);
  });

  it('says why it refuses when its template has no editor for the invalid field', async () => {
    const { app, own, state } = open(await browser.start());
    const alerts = () =>
      [...document.querySelectorAll('.modal .alert')].map((each) => each.textContent);
    const [order] = state.orders;
    order.freight = -1;
    order.lines[1].quantity = 0;
    own.edit(order);
    type(await city(), '');
    button('OK').click();
    await until(() => messageOf(controlOf('City')));
    await app.ref.whenStable();
    expect(alerts()).toEqual([
      jasmine.stringMatching(/^Freight: Enter/),
      'Quantity: Enter 1 or more.',
    ]);
    order.freight = 1;
    await until(() => alerts().length === 1);
  });

  it('edits a row with pending changes, in a template of the application', async () => {
    const first = open(await browser.start());
    first.own.edit(first.pending.row(newOrder(7)));
    const input = await city();
    type(input, 'Visby');
    await first.app.ref.whenStable();
    expect([input.isConnected, controlOf('Freight')]).toEqual([true, undefined]);
    const { pending } = open(await first.app.reload());
    expect((await city()).value).toBe('Visby');
    button('OK').click();
    await closed();
    expect(pending.changeSet().modified[0].changes).toEqual({ city: 'Visby' });
  });

  it('keeps the edit when the application closes the window or the page', async () => {
    const { app, ref, modal, state } = await editing();
    app.get(NgbModal).dismissAll();
    await closed();
    modal.edit(state.orders[0]);
    expect((await city()).value).toBe('Visby');
    ref.destroy();
    await closed();
    open(app);
    expect((await city()).value).toBe('Visby');
    app.tasks.finish('orders');
    await closed();
  });

  it('refuses a row of another task', async () => {
    const { app, modal } = open(await browser.start());
    expect(() => modal.edit(app.tasks.get('other', () => newOrder(3)))).toThrowError(
      /another task/,
    );
  });

  it('leaves exactly the saved edits, each one undo step', async () => {
    const { modal, state } = open(await browser.start());
    const edit = fc.record({ adds: fc.boolean(), saves: fc.boolean(), at: fc.nat(1) });
    let count = 0;
    const property = fc.asyncProperty(fc.array(edit, { maxLength: 6 }), async (edits) => {
      const versions = [];
      for (const { adds, saves, at } of edits) {
        const before = snapshot(state.orders);
        if (adds) modal.add(state.orders);
        else modal.edit(state.orders[at]);
        modal.row().city = `Town ${count++}`;
        if (saves && (await modal.save())) versions.push(before);
        else modal.cancel();
        if (!saves) expect(snapshot(state.orders)).toEqual(before);
      }
      for (const version of versions.reverse()) {
        historyOf(state).undo();
        expect(snapshot(state.orders)).toEqual(version);
      }
    });
    await fc.assert(property, { seed: 7, numRuns: 25 });
  });
});
