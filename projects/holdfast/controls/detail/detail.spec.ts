import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { snapshot, TasksStateService } from 'ngx-holdfast';
import {
  DetailList,
  DetailView,
  Editor,
  FieldDisplayTemplate,
  FieldTemplate,
  IssueSummary,
  RowTemplate,
} from 'ngx-holdfast/controls';
import { pendingRows, trackChanges, trackPendingChanges } from 'ngx-holdfast/forms';
import { button, type, until, useApplications } from '../../spec-support/application';
import { controlOf, controlsOf, leave, messageOf, press } from '../../spec-support/fields';
import { detailViewOf, editorsOf, fill } from '../../spec-support/harnesses';
import { LINE, newOrder, ORDER } from '../../spec-support/order-model';

class Page {
  models = { ORDER, LINE };
  state = inject(TasksStateService).get('order', () => ({
    order: newOrder(1),
    elsewhere: '',
    pending: pendingRows(),
  }));
  changes = trackChanges(ORDER, this.state, 'order');
  events = [];
  shown = signal(true);
}

@Component({
  imports: [DetailView, IssueSummary],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<hf-issue-summary [changes]="changes" (reveal)="shown.set(true)" />
    @if (shown()) {
      <hf-detail-view
        [model]="models.ORDER"
        [row]="state.order"
        (saved)="events.push('saved')"
        (cancelled)="events.push('cancelled')"
      />
    }`,
})
class Toggle extends Page {}

const click = async (name, within) => (await until(() => button(name, within))).click();
const rowAt = (number) => document.querySelector(`[aria-label="Row ${number}"]`);

describe('a detail view', () => {
  const browser = useApplications();

  async function edit(app) {
    const { instance } = (app ??= await browser.start()).render(Toggle);
    const view = await detailViewOf(app);
    expect(await view.getDisplayedText('Freight')).toBe('€10.00');
    await view.edit();
    return { app, view, city: controlOf('City'), ...instance };
  }

  it('displays, edits, and saves as one undo step', async () => {
    const { app, view, city, state, changes, events } = await edit();
    await until(() => document.activeElement === city);
    await fill(app, 'City', 'Oslo');
    await fill(app, 'Freight', '20');
    await view.save();
    await until(() => document.activeElement === button('Edit'));
    expect(await view.getDisplayedText('Freight')).toBe('€20.00');
    changes.undo();
    expect([snapshot(state.order), events]).toEqual([newOrder(1), ['saved']]);
  });

  it('is still being edited after a reload, and Cancel takes back only its own edits', async () => {
    const first = await edit();
    await fill(first.app, 'City', 'Oslo');
    await fill(first.app, 'Freight', '1x');
    first.state.elsewhere = 'typed';
    await click('Add a row');
    const app = await first.app.reload();
    const { state, events } = app.render(Toggle).instance;
    const view = await detailViewOf(app);
    const [city, freight] = await view.getEditors(/City|Freight/);
    expect([await city.getText(), await freight.getText()]).toEqual(['Oslo', '1x']);
    await view.cancel();
    expect([snapshot(state.order), state.elsewhere, events]).toEqual([
      newOrder(1),
      'typed',
      ['cancelled'],
    ]);
    state.elsewhere = '';
    expect(app.tasks.isDirty()).toBeFalse();
  });

  it('does not save while a child is invalid, and leads there', async () => {
    const { view, city, events } = await edit();
    const [, quantity] = await view.getEditors('Quantity');
    await quantity.setText('0');
    city.focus();
    await view.save();
    await until(() => document.activeElement === controlsOf('Quantity')[1]);
    expect([await quantity.getMessage(), events]).toEqual(['Enter 1 or more.', []]);
  });

  it('saves at Enter, but stays open at an Enter that ends a composition', async () => {
    const { app, city, events } = await edit();
    press(city, 'Enter', { isComposing: true });
    press(city, 'Enter', { keyCode: 229 });
    await app.tasks.save();
    expect([events, city.isConnected]).toEqual([[], true]);
    press(city, 'Enter');
    await until(() => events.length);
  });

  it('leaves Enter to a control that has used it, and to an input that it only displays', async () => {
    @Component({
      imports: [DetailView, FieldDisplayTemplate, FieldTemplate],
      template: `<hf-detail-view
        [model]="models.ORDER"
        [row]="state.order"
        (saved)="events.push('saved')"
      >
        <ng-template hfFieldDisplay="id"><input id="shown" readonly /></ng-template>
        <ng-template hfField="city"
          ><input (keydown.enter)="$event.preventDefault()"
        /></ng-template>
      </hf-detail-view>`,
    })
    class Tags extends Page {}
    const app = await browser.start();
    const { instance, find } = app.render(Tags);
    const view = await detailViewOf(app);
    press(find('#shown'), 'Enter');
    await app.tasks.save();
    expect(instance.events).toEqual([]);
    await view.edit();
    press(controlOf('City'), 'Enter');
    await app.tasks.save();
    expect([await view.isEditing(), instance.events]).toEqual([true, []]);
  });

  it('is opened by the summary at an invalid field that was not on screen', async () => {
    const { state, changes, shown } = (await browser.start()).render(Toggle).instance;
    shown.set(false);
    state.order.lines[1].quantity = 0;
    expect(await changes.validate()).toBeFalse();
    await until(() => document.activeElement.textContent.includes('Correct this'));
    await click('Lines › Row 2 › Quantity: Enter 1 or more.');
    await until(() => document.activeElement === controlsOf('Quantity')[1]);
    type(document.activeElement, '3');
    await until(() => !document.querySelector('hf-issue-summary').textContent);
  });

  it('takes templates for fields, displays and rows, which keep their label and message', async () => {
    @Component({
      imports: [DetailView, Editor, FieldDisplayTemplate, FieldTemplate, RowTemplate],
      template: `<hf-detail-view mode="edit" [model]="models.ORDER" [row]="state.order">
          <ng-template hfFieldDisplay="id" let-order>No. {{ order.id }}</ng-template>
          <ng-template hfField="lines.quantity" let-editor let-line="row">
            <input
              class="own"
              [value]="editor.text()"
              (input)="editor.setText($event.target.value)"
            />
            of {{ line.product }}
          </ng-template>
        </hf-detail-view>
        <hf-detail-view mode="edit" [model]="models.ORDER" [row]="state.order">
          <ng-template hfRow="lines" let-line let-index="index">
            #{{ index }} <hf-editor field="product" [model]="models.LINE" [row]="line" />
          </ng-template>
        </hf-detail-view>`,
    })
    class Custom extends Page {}
    const { shows } = (await browser.start()).render(Custom);
    await Promise.all(['No. 1', 'of chain', '#1'].map(shows));
    const quantity = await until(() => controlOf('Quantity'));
    type(quantity, 'many');
    leave(quantity);
    await until(() => messageOf(quantity) === 'Enter a whole number.');
    expect([
      quantity.className,
      controlsOf('Quantity').length,
      controlsOf('Product').length,
    ]).toEqual(['own', 2, 4]);
  });

  it('edits a loaded row and its children through pending changes', async () => {
    @Component({
      imports: [DetailView],
      template: '<hf-detail-view mode="edit" [model]="models.ORDER" [row]="row" />',
    })
    class Pending extends Page {
      pending = trackPendingChanges(ORDER, this.state.pending);
      row = this.pending.row(newOrder(500));
    }
    const app = await browser.start();
    const { pending } = app.render(Pending).instance;
    for (const text of ['1', '1x', '15']) await fill(app, 'Freight', text);
    await (await editorsOf(app, 'Quantity'))[1].setText('4');
    await click('Delete');
    const [{ changes, children }] = pending.changeSet().modified;
    expect([changes, children.lines.modified[0].changes, children.lines.deleted.length]).toEqual([
      { freight: 15 },
      { quantity: 4 },
      1,
    ]);
    for (let i = 0; i < 3; i++) pending.undo();
    expect([app.tasks.isDirty(), app.errors]).toEqual([false, []]);
  });
});

describe('a detail list', () => {
  const browser = useApplications();

  @Component({
    imports: [DetailList],
    changeDetection: ChangeDetectionStrategy.OnPush,
    template: '<hf-detail-list [model]="models.LINE" [rows]="state.order.lines" />',
  })
  class List extends Page {}

  it('adds, reorders and deletes, one undo step each, with the focus where work goes on', async () => {
    const { state, changes } = (await browser.start()).render(List).instance;
    const products = () => state.order.lines.map(({ product }) => product);
    await click('Add a row');
    await until(() => document.activeElement === controlsOf('Product')[2]);
    type(document.activeElement, 'hook');
    await click('Move up', rowAt(3));
    await until(() => document.activeElement === button('Move up', rowAt(2)));
    expect(products()).toEqual(['rope', 'hook', 'chain']);
    await click('Delete', rowAt(2));
    await until(() => !rowAt(3) && document.activeElement === button('Delete', rowAt(2)));
    const undone = () => (changes.undo(), products().join());
    expect([undone(), undone(), undone(), undone()]).toEqual([
      'rope,hook,chain',
      'rope,chain,hook',
      'rope,chain,',
      'rope,chain',
    ]);
  });

  it('announces each deletion, also in the same words', async () => {
    const { element } = (await browser.start()).render(List);
    const notice = () => element.querySelector('.hf-unseen[aria-live] > *');
    await click('Delete', rowAt(1));
    const first = await until(notice);
    await click('Delete', rowAt(1));
    await until(() => notice() !== first);
    expect([first.textContent, notice().textContent]).toEqual(Array(2).fill('Row 1 is deleted.'));
  });

  it('marks a row that repeats the key of another', async () => {
    const app = await browser.start();
    app.render(List);
    const [, product] = await editorsOf(app, 'Product');
    await product.setText('rope');
    await product.leave();
    expect(await product.getMessage()).toBe('Another row has this already.');
  });
});
