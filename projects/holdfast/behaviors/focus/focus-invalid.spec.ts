import { Component, NgZone, signal } from '@angular/core';
import { FormControl, FormGroup, ReactiveFormsModule, Validators } from '@angular/forms';
import { form, FormField, provideSignalFormsConfig, validate } from '@angular/forms/signals';
import { Collapse, FocusInvalid } from 'ngx-holdfast/behaviors';
import { Editor } from 'ngx-holdfast/controls';
import { button, type, until, useApplications } from '../../spec-support/application';

@Component({
  imports: [FocusInvalid, Collapse],
  template: `
    <form
      novalidate
      hfFocusInvalid
      #invalid="hfFocusInvalid"
      (submit)="$event.preventDefault()"
      (hfReveal)="folded.set(!reveals)"
    >
      <input aria-invalid="false" /><input aria-invalid="true" disabled />
      <div [hfCollapse]="folded()"><input id="folded" type="email" /></div>
      <div role="radiogroup" [attr.aria-invalid]="refused()">
        <input type="radio" name="r" /><input id="chosen" type="radio" name="r" checked />
      </div>
      <fieldset><input /><input id="required" required /></fieldset>
      <button>Send</button><button formnovalidate>Keep</button>
      <button type="button" (click)="refused.set(true); invalid.focus()">Check</button>
    </form>
  `,
})
class Native {
  folded = signal(true);
  refused = signal(false);
  reveals = true;
}

@Component({
  imports: [FocusInvalid, ReactiveFormsModule, Editor],
  template: `
    <div hfFocusInvalid>
      <form [formGroup]="form" (ngSubmit)="form.valid ? form.reset() : form.markAllAsTouched()">
        <div formGroupName="pair">
          <input id="a" formControlName="a" /><input id="b" formControlName="b" />
        </div>
        <hf-editor formControlName="due" [field]="{ kind: 'date', label: 'Due', required: true }" />
        <button>Send</button>
      </form>
    </div>
  `,
})
class Reactive {
  form = new FormGroup({
    pair: new FormGroup(
      { a: new FormControl(''), b: new FormControl('', Validators.required) },
      ({ value }) => (value.a && value.a === value.b ? { same: true } : null),
    ),
    due: new FormControl(null),
  });
}

@Component({
  imports: [FocusInvalid, FormField],
  providers: [
    provideSignalFormsConfig({ classes: { 'ng-invalid': (field) => field.state().invalid() } }),
  ],
  template: `
    <form novalidate hfFocusInvalid (submit)="$event.preventDefault()">
      <input [formField]="form.a" /><input id="b" [formField]="form.b" /><button>Send</button>
    </form>
  `,
})
class Signals {
  form = form(signal({ a: '', b: '' }), (path) => validate(path.b, () => ({ kind: 'never' })));
}

describe('hfFocusInvalid', () => {
  const browser = useApplications();
  let app;
  const open = async (component) => (app = await browser.start()).render(component);
  const reaches = async (selector) =>
    expect(await until(() => document.activeElement.matches(selector), selector)).toBeTrue();
  function press(name) {
    app.ref.tick();
    button(name).focus();
    button(name).click();
  }

  it('finds a broken native constraint', async () => {
    await open(Native);
    press('Send');
    await reaches('#required');
  });

  it('finds an aria-invalid that was set just now, and enters a radio group at its choice', async () => {
    await open(Native);
    press('Check');
    await reaches('#chosen');
  });

  it('lets a formnovalidate button be', async () => {
    await open(Native);
    press('Keep');
    app.ref.tick();
    expect(document.activeElement).toBe(button('Keep'));
  });

  it('has a hidden field revealed', async () => {
    (await open(Native)).find('#folded').value = 'no address';
    press('Send');
    await reaches('#folded');
  });

  it('passes over a field that stays hidden', async () => {
    const { find, instance } = await open(Native);
    instance.reveals = false;
    find('#folded').value = 'no address';
    press('Send');
    await reaches('#required');
  });

  it("finds an Angular control, a group's own error, and an editor", async () => {
    const { find } = await open(Reactive);
    press('Send');
    await reaches('#b');
    type(find('#a'), 'same');
    type(find('#b'), 'same');
    press('Send');
    await reaches('#a');
    type(find('#b'), 'other');
    press('Send');
    await reaches('hf-editor input[aria-invalid=true]');
  });

  it('stays put when Enter follows the key that made the form valid, with no render between', async () => {
    const { find } = await open(Reactive);
    const last = find('hf-editor input');
    type(find('#b'), 'b');
    last.focus();
    app.ref.tick();
    app.get(NgZone).run(() => {
      type(last, '2026-01-02');
      last.form.requestSubmit();
    });
    app.ref.tick();
    expect([find('#b').value, document.activeElement]).toEqual(['', last]);
  });

  it('stays put when a valid form is sent and reset', async () => {
    const { find } = await open(Reactive);
    type(find('#b'), 'b');
    type(find('hf-editor input'), '2026-01-02');
    press('Send');
    app.ref.tick();
    expect([find('#b').value, document.activeElement]).toEqual(['', button('Send')]);
  });

  it('finds the field of a Signal Form by its class', async () => {
    await open(Signals);
    press('Send');
    await reaches('#b');
  });
});
