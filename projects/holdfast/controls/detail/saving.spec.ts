import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { FormControl, FormGroup, ReactiveFormsModule } from '@angular/forms';
import { TasksStateService } from 'ngx-holdfast';
import { DetailView, Editor } from 'ngx-holdfast/controls';
import { Recover, trackChanges } from 'ngx-holdfast/forms';
import { defineModel } from 'ngx-holdfast/model';
import { button, type, until, useApplications } from '../../spec-support/application';
import { controlOf } from '../../spec-support/fields';
import { detailViewOf, editorOf, fill } from '../../spec-support/harnesses';
import { NOTE } from '../../spec-support/order-model';

let model, create;

@Component({
  imports: [DetailView],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: '<hf-detail-view [mode]="mode()" [model]="changes.model" [row]="state.row" />',
})
class Page {
  mode = signal('edit');
  state = inject(TasksStateService).get('row', () => ({ row: create(), seconds: 0 }));
  changes = trackChanges(model, this.state, 'row');
}

describe('saving a generated form', () => {
  const browser = useApplications();

  async function open(app) {
    const { instance, shows } = app.render(Page);
    return { app, shows, view: await detailViewOf(app), ...instance };
  }

  async function start(fields, values = undefined) {
    model = defineModel({ name: 'Row', fields });
    create = () => values ?? model.create();
    return open(await browser.start());
  }

  it('waits for the answer when the check after a pause falls into the save', async () => {
    const checkAsync = (_name, signal) =>
      new Promise((resolve, reject) => {
        signal.addEventListener('abort', reject);
        setTimeout(resolve, 400, 'Taken.');
      });
    const { changes } = await start({ name: { kind: 'text', checkAsync } });
    type(controlOf('Name'), 'admin');
    expect(await changes.submit(async () => undefined)).toBeFalse();
  });

  it('does not check again for an edit elsewhere in the task', async () => {
    const checkAsync = async () => {
      await Promise.resolve();
      if (state.seconds < 5) state.seconds++;
    };
    const { changes, state } = await start({ name: { kind: 'text', checkAsync } });
    state.row.name = 'Ann';
    expect([await changes.validate(), state.seconds]).toEqual([true, 1]);
  });

  it('stays dirty with half a date that was typed during the save', async () => {
    const { app, changes } = await start({ name: { kind: 'text' }, day: { kind: 'date' } });
    await fill(app, 'Name', 'Ann');
    await changes.submit(() => fill(app, 'Day', '04/2'));
    expect(app.tasks.isDirty()).toBeTrue();
    await fill(app, 'Day', '');
    expect(app.tasks.isDirty()).toBeFalse();
  });

  it('does not store a password that is saved after an earlier save and a reload', async () => {
    const first = await start({ name: { kind: 'text' }, password: { kind: 'password' } });
    first.state.seconds = 1;
    await fill(first.app, 'Name', 'Ann');
    await first.changes.submit(async () => undefined);
    const { app, changes, state } = await open(await first.app.reload());
    await fill(app, 'Password', 'HUNTER');
    await changes.submit(async () => undefined);
    state.seconds = 2;
    await app.tasks.save();
    expect(await browser.storedText()).not.toContain('HUNTER');
  });

  it('has no change after typing and clearing a field that the row lacked', async () => {
    const { app, changes } = await start({ name: { kind: 'text' } }, {});
    for (const text of ['a', '']) await fill(app, 'Name', text);
    expect([changes.count(), app.tasks.isDirty()]).toEqual([0, false]);
  });

  it('shows no messages in the empty form that follows a finish', async () => {
    const { app, changes } = await start({ name: { kind: 'text', required: true } });
    const name = await editorOf(app, 'Name');
    await name.leave();
    await changes.validate();
    await name.setText('Ann');
    app.tasks.finish('row');
    await until(async () => (await name.getText()) === '' && changes.issues().length);
    expect([await name.getMessage(), changes.refusals()]).toEqual(['', 0]);
  });

  it('says why it refuses when the invalid field has no editor', async () => {
    const { view, mode, shows } = await start({
      owner: { kind: 'text', required: true, hidden: true },
    });
    mode.set('toggle');
    await view.edit();
    await view.save();
    expect(await shows('Owner: This is required.')).toBeTrue();
  });

  it('closes at Cancel, and stays closed, after such a refusal', async () => {
    const { view, mode, shows, state } = await start({
      owner: { kind: 'text', required: true, hidden: true },
      notes: { kind: 'list', model: NOTE },
    });
    mode.set('toggle');
    await view.edit();
    button('Add a row').click();
    await view.save();
    await shows('Owner: This is required.');
    await view.cancel();
    expect(await view.isEditing()).toBeFalse();
    state.row.notes = [NOTE.create()];
    expect(await view.isEditing()).toBeFalse();
  });
});

describe('an editor in a Reactive form', () => {
  const browser = useApplications();

  @Component({
    imports: [Editor, ReactiveFormsModule, Recover],
    template: `<form hfRecover="person" [formGroup]="form">
      <hf-editor formControlName="tax" [field]="field()" />
    </form>`,
  })
  class Person {
    field = signal({ kind: 'text', label: 'Tax number', secret: true });
    form = new FormGroup({ tax: new FormControl(null) });
  }

  it('validates again when its field changes', async () => {
    const app = await browser.start();
    const { field, form } = app.render(Person).instance;
    field.update((known) => ({ ...known, required: true }));
    expect(await until(() => form.invalid)).toBeTrue();
  });

  it('keeps a secret field out of storage', async () => {
    const app = await browser.start();
    app.render(Person);
    await fill(app, 'Tax number', 'HUNTER');
    await app.tasks.save();
    expect(await browser.storedText()).not.toContain('HUNTER');
  });
});
