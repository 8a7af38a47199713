import { ChangeDetectionStrategy, Component, signal, viewChild } from '@angular/core';
import { FormControl, ReactiveFormsModule, Validators } from '@angular/forms';
import { form, FormField, required } from '@angular/forms/signals';
import { provideRouter, Router, RouterOutlet } from '@angular/router';
import { defineTask, injectTask } from 'ngx-holdfast';
import { Wizard, WizardStep } from 'ngx-holdfast/bootstrap';
import { Editor } from 'ngx-holdfast/controls';
import { defineModel } from 'ngx-holdfast/model';
import { button, type, until, useApplications } from '../../spec-support/application';
import { controlOf, messageOf, press } from '../../spec-support/fields';

const checkAsync = async (name) => (name === 'admin' ? 'Taken.' : undefined);
const model = defineModel({
  name: 'Person',
  fields: {
    name: { kind: 'text', required: true, checkAsync },
    city: { kind: 'text', required: true },
  },
});
const SIGN_UP = defineTask({
  key: 'sign-up',
  create: () => ({ row: model.create(), step: null }),
  view: ['step'],
});

@Component({
  imports: [Editor, FormField, ReactiveFormsModule, Wizard, WizardStep],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <hf-wizard
      [linear]="linear()"
      [busy]="busy()"
      [(step)]="state.step"
      (finished)="finishes.push(1)"
    >
      @for (field of ['name', 'city']; track field) {
        <hf-wizard-step
          [name]="field"
          [label]="field"
          [of]="{ model, row: state.row, fields: [field] }"
        >
          <hf-editor [model]="model" [row]="state.row" [field]="field" />
        </hf-wizard-step>
      }
      <hf-wizard-step name="forms" label="forms" [of]="[control, field]">
        <input id="reactive" [formControl]="control" /><input id="signal" [formField]="field" />
      </hf-wizard-step>
    </hf-wizard>
  `,
})
class Page {
  model = model;
  state = injectTask(SIGN_UP);
  linear = signal(true);
  busy = signal(false);
  finishes = [];
  control = new FormControl('', Validators.required);
  field = form(signal(''), (path) => required(path));
  wizard = viewChild(Wizard);
}

@Component({
  imports: [RouterOutlet, Wizard, WizardStep],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <hf-wizard>
      <hf-wizard-step name="name" label="name" link="." [of]="{ model, row, fields: ['name'] }" />
      <hf-wizard-step name="city" label="city" link="city" />
      <router-outlet />
    </hf-wizard>
  `,
})
class Routed {
  model = model;
  row = injectTask(SIGN_UP).row;
}

@Component({ imports: [RouterOutlet], template: '<router-outlet />' })
class Shell {}

describe('<hf-wizard>', () => {
  const browser = useApplications();
  const panel = () => document.querySelector('hf-wizard [role=group]');
  const isAt = (label) => until(() => panel()?.ariaLabel === label, `the step ${label}`);
  const focuses = (element) => until(() => document.activeElement === element, 'the focus');
  const links = () => [...document.querySelectorAll('.nav-link')];
  const marks = () =>
    links()
      .map((link) => (link.querySelector('.badge') ? '!' : '-'))
      .join('');
  const open = (app) => ({ app, ...app.render(Page).instance });

  it('stops at an invalid step, marks it, and leads to the field', async () => {
    const { app, wizard } = open(await browser.start());
    expect(marks()).toBe('---');
    button('Next').click();
    await focuses(controlOf('Name'));
    expect([marks(), !!messageOf(controlOf('Name'))]).toEqual(['!--', true]);
    type(controlOf('Name'), 'admin');
    expect(await wizard().next()).toBeFalse();
    type(controlOf('Name'), 'Ann');
    press(controlOf('Name'), 'Enter');
    await isAt('city');
    await focuses(panel());
    expect([marks(), messageOf(controlOf('City')), app.errors]).toEqual(['---', '', []]);
    expect([controlOf('Name').checkVisibility(), links()[1].ariaCurrent]).toEqual([false, 'step']);
  });

  it('does not jump over an invalid step, and always goes back', async () => {
    const { state } = open(await browser.start());
    state.row.name = 'Ann';
    links()[2].click();
    await focuses(controlOf('City'));
    button('Back').click();
    await isAt('name');
    expect(marks()).toBe('-!-');
  });

  it('comes back at its step, with the earlier ones marked, and starts anew at a finish', async () => {
    const first = open(await browser.start());
    first.linear.set(false);
    await first.app.ref.whenStable();
    button('Next').click();
    await isAt('city');
    expect([marks(), first.app.tasks.isDirty()]).toEqual(['!--', false]);
    const { app, wizard } = open(await first.app.reload());
    expect([panel().ariaLabel, marks()]).toEqual(['city', '!--']);
    await wizard().next();
    await focuses(controlOf('Name'));
    app.tasks.finish(SIGN_UP);
    await until(() => marks() === '---' && panel().ariaLabel === 'name');
  });

  it('finishes only when all steps are valid, and waits for the checks of forms', async () => {
    const { state, control, field, finishes, wizard } = open(await browser.start());
    Object.assign(state, { step: 'forms' }).row.name = 'Ann';
    (await until(() => button('Finish'))).click();
    await focuses(controlOf('City'));
    type(controlOf('City'), 'Visby');
    await wizard().next();
    for (const id of ['reactive', 'signal']) {
      await wizard().next();
      await focuses(document.getElementById(id));
      type(document.getElementById(id), 'x');
    }
    expect([control.touched, field().touched(), finishes]).toEqual([true, true, []]);

    let answer;
    control.setAsyncValidators(() => new Promise((resolve) => (answer = resolve)));
    control.updateValueAndValidity();
    const done = wizard().next();
    await until(() => button('Finish').ariaDisabled);
    answer(null);
    expect([await done, finishes]).toEqual([true, [1]]);
    wizard().reset();
    await isAt('name');
  });

  it('does not finish at a double click, or while it is busy', async () => {
    const { app, state, control, field, busy, finishes, wizard } = open(await browser.start());
    Object.assign(Object.assign(state, { step: 'forms' }).row, { name: 'Ann', city: 'Visby' });
    control.setValue('x');
    field().value.set('x');
    (await until(() => button('Finish'))).dispatchEvent(new MouseEvent('click', { detail: 2 }));
    busy.set(true);
    await app.ref.whenStable();
    expect([await wizard().next(), finishes]).toEqual([false, []]);
  });

  it('follows the URL when its steps are routes, and keeps the query', async () => {
    const children = ['', 'city'].map((path) => ({ path, children: [] }));
    const app = await browser.start({
      providers: [provideRouter([{ path: 'join', component: Routed, children }])],
    });
    const router = app.get(Router);
    app.render(Shell);
    await router.navigateByUrl('/join/city?a=1');
    await isAt('city');
    expect(links().map((link) => link.getAttribute('href').replace('#', ''))).toEqual([
      '/join?a=1',
      '/join/city?a=1',
    ]);
    button('Finish').click();
    await isAt('name');
    expect([router.url, marks()]).toEqual(['/join?a=1', '!-']);
    app.tasks.get(SIGN_UP).row.name = 'Ann';
    links()[1].click();
    await isAt('city');
    expect([router.url, app.errors]).toEqual(['/join/city?a=1', []]);
  });
});
