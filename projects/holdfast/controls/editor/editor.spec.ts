import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { FormControl, FormGroup, FormsModule, ReactiveFormsModule } from '@angular/forms';
import { form, FormField } from '@angular/forms/signals';
import { snapshot, TasksStateService } from 'ngx-holdfast';
import { DetailView, Display, Editor, EditorContext, provideEditors } from 'ngx-holdfast/controls';
import { historyOf, Recover } from 'ngx-holdfast/forms';
import { LocaleService } from 'ngx-holdfast/locales';
import { defineModel } from 'ngx-holdfast/model';
import { button, type, until, useApplications } from '../../spec-support/application';
import { controlOf, leave, messageOf, press } from '../../spec-support/fields';
import { editorOf, editorsOf, fill } from '../../spec-support/harnesses';

let model;

@Component({
  imports: [DetailView],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: '<hf-detail-view mode="edit" [model]="model" [row]="row" />',
})
class Sheet {
  model = model;
  row = inject(TasksStateService).get('row', () => model.create());
}

const pickOption = (select, index) => {
  select.selectedIndex = index;
  select.dispatchEvent(new Event('change', { bubbles: true }));
};
const attach = (input, file) => {
  const transfer = new DataTransfer();
  transfer.items.add(file);
  input.files = transfer.files;
  input.dispatchEvent(new Event('change', { bubbles: true }));
};
const FILE = new File(['x'], 'map.txt');
const options = [
  { value: 1, label: 'One' },
  { value: 2, label: 'Two' },
];

/** For each kind: its options, what a person does, and the value that gives. */
const KINDS = {
  text: [{}, ' a ', ' a '],
  multiline: [{}, 'a\nb', 'a\nb'],
  password: [{}, 'secret', 'secret'],
  search: [{}, 'a', 'a'],
  email: [{}, 'a@b.se', 'a@b.se'],
  tel: [{}, '+46 8', '+46 8'],
  url: [{}, 'https://a.se', 'https://a.se'],
  integer: [{}, '1,200', 1200],
  decimal: [{}, '−1.5', -1.5],
  currency: [{ currency: 'EUR' }, '€12.50', 12.5],
  percent: [{}, '7.1', 0.071],
  range: [{ min: 0, max: 9 }, '3', 3],
  color: [{}, '#ff0000', '#ff0000'],
  date: [{}, '4/20/2021', '2021-04-20'],
  time: [{}, '3:05 pm', '15:05'],
  dateTime: [{}, '2021-04-20T10:00Z', '2021-04-20T10:00:00.000Z'],
  month: [{}, 'April 2021', '2021-04'],
  week: [{}, '2021-W16', '2021-W16'],
  checkbox: [{}, (input) => input.click(), true],
  switch: [{}, (input) => input.click(), true],
  radio: [{ options }, (group) => group.querySelectorAll('input')[1].click(), 2],
  select: [{ options }, (select) => pickOption(select, 2), 2],
  multiSelect: [{ options }, (group) => group.querySelectorAll('input')[1].click(), [2]],
  autocomplete: [{ options }, (input) => (type(input, 'tw'), press(input, 'Enter')), 2],
  file: [{}, (input) => attach(input, FILE), FILE],
};
const act = (control, action) =>
  typeof action === 'string' ? type(control, action) : action(control);

describe('an editor of a tracked row', () => {
  const browser = useApplications();

  async function show(field, app, providers) {
    model = defineModel({ name: 'Row', fields: { value: field } });
    app ??= await browser.start({ providers });
    const view = app.render(Sheet);
    await app.ref.whenStable();
    const { row } = view.instance;
    return {
      app,
      view,
      row,
      history: historyOf(row),
      control: controlOf('Value'),
      editor: await editorOf(app, 'Value'),
      reload: async () => show(field, await app.reload()),
    };
  }

  for (const [kind, [extra, action, value]] of Object.entries(KINDS)) {
    it(`takes a ${kind}`, async () => {
      const { app, row, control } = await show({ kind, ...extra });
      act(control, action);
      await app.ref.whenStable();
      expect([snapshot(row), app.errors]).toEqual([{ value }, []]);
    });
  }

  for (const [field, text, value, message] of [
    [{ kind: 'decimal' }, '12.', 12, ''],
    [{ kind: 'decimal' }, '12.x', null, 'Enter a number, such as 1234.56.'],
    [{ kind: 'date' }, '04/2', null, 'Enter a date, such as 04/23/2026.'],
    [{ kind: 'autocomplete', options }, 'Thr', null, 'Choose one of the offered items.'],
  ]) {
    it(`has "${text}" again after a reload`, async () => {
      const first = await show(field);
      // The harness would focus it, and closing the application would then count as leaving it.
      type(first.control, text);
      const { app, row, editor } = await first.reload();
      expect([
        await editor.getText(),
        JSON.stringify(row),
        await editor.getMessage(),
        app.tasks.isDirty(),
      ]).toEqual([text, JSON.stringify({ value }), message, true]);
    });
  }

  it('undoes a run of typing as one step, through text that does not parse', async () => {
    const { app, editor, history, row } = await show({ kind: 'decimal', default: 5 });
    for (const text of ['', '-', '-1', '-1e', '-1e2']) await editor.setText(text);
    expect(row.value).toBe(-100);
    history.undo();
    expect([await editor.getText(), history.canUndo(), app.tasks.isDirty()]).toEqual([
      '5',
      false,
      false,
    ]);
  });

  for (const field of [{ kind: 'text' }, { kind: 'text', default: '' }, { kind: 'decimal' }]) {
    it(`is clean after typing and clearing, in ${JSON.stringify(field)}`, async () => {
      const { app, editor } = await show(field);
      for (const text of ['1', '1x', '']) await editor.setText(text);
      expect(app.tasks.isDirty()).toBeFalse();
    });
  }

  it('shows its message once it has been left, and wires it for screen readers', async () => {
    const { app, control } = await show({
      kind: 'integer',
      min: 5,
      required: true,
      hint: 'How many?',
    });
    control.focus();
    type(control, '1');
    await app.ref.whenStable();
    const described = () =>
      document.getElementById(control.getAttribute('aria-describedby')).textContent.trim();
    expect([described(), control.ariaInvalid, control.ariaRequired]).toEqual([
      'How many?',
      null,
      'true',
    ]);
    leave(control);
    await until(() => control.ariaInvalid === 'true');
    expect(described()).toBe('Enter 5 or more.');
  });

  it('reads and shows numbers in the locale, and switches at run time', async () => {
    const { app, editor, row } = await show({ kind: 'currency', currency: 'EUR' });
    await app.get(LocaleService).use('de');
    await editor.setText('1.234,56');
    expect(row.value).toBe(1234.56);
    await app.get(LocaleService).use('fr');
    await editor.setText('1.234');
    await editor.leave();
    expect(await editor.getMessage()).toMatch(/^Deux lectures/);
    expect([row.value, await editor.getText()]).toEqual([null, '1.234']);
  });

  it('never stores a password, unless the field says so', async () => {
    for (const secret of [undefined, false]) {
      const { app, editor } = await show({ kind: 'password', secret });
      for (const text of ['HUNTER', 'HUNTER2']) await editor.setText(text);
      await app.tasks.save('copy');
      expect((await browser.storedText()).includes('HUNTER')).toBe(secret === false);
      app.close();
    }
  });

  it('runs an asynchronous check after a pause, for the last value only', async () => {
    const checkAsync = jasmine.createSpy().and.resolveTo('Taken.');
    const { control } = await show({ kind: 'text', checkAsync });
    for (const text of ['a', 'ad', 'admin']) type(control, text);
    leave(control);
    await until(() => messageOf(control) === 'Taken.');
    expect(checkAsync.calls.allArgs().map(([text]) => text)).toEqual(['admin']);
    type(control, 'other');
    await until(() => !messageOf(control));
  });

  it('asks a lookup after a pause, drops stale answers, and says when it fails', async () => {
    const asked = [];
    const search = (text) =>
      new Promise((resolve, reject) => asked.push({ text, resolve, reject }));
    const { control, row, view } = await show({
      kind: 'autocomplete',
      default: 7,
      lookup: { search, labelOf: async (id) => `Label ${id}` },
    });
    await until(() => control.value === 'Label 7');
    for (const text of ['b', 'be']) type(control, text);
    await until(() => asked.length);
    type(control, 'ber');
    await until(() => asked.length === 2);
    asked[1].resolve([
      { value: 1, label: 'Bergen' },
      { value: 2, label: 'Berlin' },
    ]);
    asked[0].resolve([{ value: 3, label: 'Stale' }]);
    await view.shows('Berlin');
    press(control, 'ArrowUp');
    press(control, 'Enter', { isComposing: true });
    expect([
      asked.map(({ text }) => text),
      row.value,
      view.element.textContent.includes('Stale'),
    ]).toEqual([['be', 'ber'], null, false]);
    press(control, 'Enter');
    await until(() => control.value === 'Berlin');
    type(control, 'x');
    (await until(() => asked[2])).reject(new Error('offline'));
    await view.shows('could not be loaded');
  });

  it('offers its items below the input, or above where only that has room', async () => {
    const { control, view } = await show({ kind: 'autocomplete', options });
    view.element.style.cssText = 'position: fixed; inset: 0 20px auto; overflow: hidden';
    control.click();
    await view.shows('Two');
    const gaps = () => {
      const [list, input] = [view.element.querySelector(':popover-open'), control].map((each) =>
        each.getBoundingClientRect(),
      );
      return [list.left - input.left, list.width - input.width].every((gap) => Math.abs(gap) < 1)
        ? { below: Math.round(list.top - input.bottom), above: Math.round(input.top - list.bottom) }
        : {};
    };
    await until(() => gaps().below === 4);
    view.element.style.inset = 'auto 40px 0';
    dispatchEvent(new Event('resize'));
    await until(() => gaps().above === 4);
    press(control, 'Escape');
    await until(() => !view.element.querySelector(':popover-open'));
    expect(control.ariaExpanded).toBe('false');
  });

  it('picks a month or week from days where the browser has no such input', async () => {
    const setType = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'type').set;
    spyOnProperty(HTMLInputElement.prototype, 'type', 'set').and.callFake(function (name) {
      setType.call(this, name === 'week' ? 'text' : name);
    });
    const showPicker = spyOn(HTMLInputElement.prototype, 'showPicker');
    const { row } = await show({ kind: 'week', default: '2021-W01' });
    button('Open the picker').click();
    const native = showPicker.calls.mostRecent().object;
    expect([native.type, native.value]).toEqual(['date', '2021-01-04']);
    native.value = '2021-01-03';
    native.dispatchEvent(new Event('change'));
    expect(row.value).toBe('2020-W53');
  });

  for (const [name, extra] of [
    ['integer', {}],
    ['Row.value', {}],
    ['mine', { editor: 'mine' }],
  ]) {
    it(`is the application’s own when that is registered as "${name}"`, async () => {
      @Component({
        template:
          '<input class="own" [value]="editor.text()" (input)="editor.setText($event.target.value)" />',
      })
      class Own {
        editor = inject(EditorContext);
      }
      const { control, row } = await show({ kind: 'integer', max: 1, ...extra }, undefined, [
        provideEditors({ [name]: Own }),
      ]);
      type(control, '2');
      leave(control);
      await until(() => control.ariaInvalid === 'true');
      expect([control.className, row.value, messageOf(control)]).toEqual([
        'own',
        2,
        'Enter 1 or less.',
      ]);
    });
  }

  it('finds editors that one injector has registered in several calls', async () => {
    @Component({ template: '<input class="own" />' })
    class Own {}
    const { control } = await show({ kind: 'integer' }, undefined, [
      provideEditors({ integer: Own }),
      provideEditors({ color: Own }),
    ]);
    expect(control.className).toBe('own');
  });

  it('checks no other field’s view at a keystroke', async () => {
    const read = new Set();
    const fields = Object.fromEntries(
      ['a', 'b', 'c'].map((name) => [
        name,
        { kind: 'text', default: 'x', check: () => void read.add(name) },
      ]),
    );
    model = defineModel({ name: 'Wide', fields });
    const app = await browser.start();
    app.render(Sheet);
    for (const label of ['A', 'B', 'C']) leave(controlOf(label));
    await app.ref.whenStable();
    read.clear();
    type(controlOf('B'), 'y');
    await app.ref.whenStable();
    expect([...read]).toEqual(['b']);
  });
});

describe('an editor that stands alone', () => {
  const browser = useApplications();
  const textsOf = (editors) => Promise.all(editors.map((editor) => editor.getText()));
  const messagesOf = (editors) => Promise.all(editors.map((editor) => editor.getMessage()));
  let description;

  @Component({
    imports: [Editor, FormField, FormsModule, ReactiveFormsModule],
    changeDetection: ChangeDetectionStrategy.OnPush,
    template: `<hf-editor [field]="fields[0]" [(ngModel)]="plain" />
      <hf-editor [field]="fields[1]" [formControl]="control" />
      <hf-editor [field]="fields[2]" [formField]="form.value" />`,
  })
  class Three {
    fields = ['Plain', 'Reactive', 'Signal'].map((label) => ({ ...description, label }));
    plain = signal(null);
    control = new FormControl(null);
    model = signal({ value: null });
    form = form(this.model);
  }

  async function show(field) {
    description = field;
    const app = await browser.start();
    const { instance } = app.render(Three);
    await app.ref.whenStable();
    return {
      app,
      instance,
      controls: ['Plain', 'Reactive', 'Signal'].map((label) => controlOf(label)),
      editors: await editorsOf(app),
    };
  }

  for (const [kind, [extra, action, value]] of Object.entries(KINDS)) {
    it(`gives a ${kind} to ngModel, a Reactive form and a Signal Form`, async () => {
      const { app, instance, controls } = await show({ kind, ...extra });
      for (const control of controls) act(control, action);
      await app.ref.whenStable();
      expect([
        instance.plain(),
        instance.control.value,
        instance.model().value,
        app.errors,
      ]).toEqual([value, value, value, []]);
    });
  }

  it('shows what the form sets, and follows its disabled and touched states', async () => {
    const { instance, editors } = await show({ kind: 'percent', max: 0.5 });
    instance.plain.set(0.75);
    instance.control.setValue(0.75);
    instance.model.set({ value: 0.75 });
    await until(async () => (await textsOf(editors)).every((text) => text === '75'));
    instance.control.markAsTouched();
    instance.form().markAsTouched();
    await until(async () =>
      (await messagesOf(editors.slice(1))).every((message) => message === 'Enter 50% or less.'),
    );
    instance.control.disable();
    await until(() => editors[1].isDisabled());
    expect(await editors[0].getMessage()).toBe('');
  });

  it('shows no message once its form has been reset', async () => {
    const {
      instance,
      editors: [, ...editors],
    } = await show({ kind: 'integer', required: true });
    for (const editor of editors) await editor.leave();
    expect(await messagesOf(editors)).toEqual(['This is required.', 'This is required.']);
    instance.control.reset();
    instance.form().reset();
    await until(async () => (await messagesOf(editors)).join('') === '');
    await editors[0].leave();
    expect(await messagesOf(editors)).toEqual(['This is required.', '']);
  });

  it('keeps text that does not parse, and makes the form invalid', async () => {
    const { instance, editors } = await show({ kind: 'date' });
    for (const text of ['4/20/2021', '4/20/20']) {
      for (const editor of editors) await editor.setText(text);
    }
    expect(await textsOf(editors)).toEqual(['4/20/20', '4/20/20', '4/20/20']);
    expect([Object.keys(instance.control.errors), instance.form().errorSummary()[0].kind]).toEqual([
      ['shortYear'],
      'shortYear',
    ]);
  });
});

describe('a display', () => {
  const browser = useApplications();

  it('shows text as text, links only plain addresses, and has a text for no value', async () => {
    @Component({
      imports: [Display],
      template:
        '@for (each of cases; track each) { <p><hf-display [field]="each[0]" [value]="each[1]" /></p> }',
    })
    class Shown {
      cases = [
        [{ kind: 'text' }, '<b>bold</b>'],
        [{ kind: 'url' }, 'javascript:alert(1)'],
        [{ kind: 'url' }, 'https://example.com/'],
        [{ kind: 'email' }, 'a@b.se?bcc=c@d.se'],
        [{ kind: 'date', nullText: 'Never' }, null],
        [{ kind: 'checkbox' }, false],
        [{ kind: 'password' }, 'secret'],
        [{ kind: 'multiSelect', options }, [1, 2]],
      ];
    }
    const { element } = (await browser.start()).render(Shown);
    expect([...element.children].map((each) => each.textContent)).toEqual([
      '<b>bold</b>',
      'javascript:alert(1)',
      'https://example.com/',
      'a@b.se?bcc=c@d.se',
      'Never',
      'No',
      '••••••••',
      'One, Two',
    ]);
    expect([...element.querySelectorAll('a')].map(({ href }) => href)).toEqual([
      'https://example.com/',
    ]);
  });
});

describe('an editor in a form with hfRecover', () => {
  const browser = useApplications();

  @Component({
    imports: [Editor, ReactiveFormsModule, Recover],
    template: `<form hfRecover="trip" [formGroup]="form">
      <hf-editor formControlName="day" [field]="{ kind: 'date', label: 'Day' }" />
      <hf-editor formControlName="code" [field]="{ kind: 'password', label: 'Code' }" />
    </form>`,
  })
  class Trip {
    form = new FormGroup({ day: new FormControl(null), code: new FormControl(null) });
  }

  it('has half a date again after a reload, and no password', async () => {
    const first = await browser.start();
    first.render(Trip);
    await fill(first, 'Day', '04/2');
    await fill(first, 'Code', 'HUNTER');
    const app = await first.reload();
    const { form } = app.render(Trip).instance;
    const day = await editorOf(app, 'Day');
    await until(async () => (await day.getText()) === '04/2');
    expect([form.valid, (await browser.storedText()).includes('HUNTER')]).toEqual([false, false]);
  });
});
