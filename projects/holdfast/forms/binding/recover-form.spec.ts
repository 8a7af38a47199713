import { ChangeDetectionStrategy, Component, inject, input, signal } from '@angular/core';
import {
  FormArray,
  FormControl,
  FormGroup,
  FormRecord,
  NgControl,
  ReactiveFormsModule,
  Validators,
} from '@angular/forms';
import { debounce, form, FormField } from '@angular/forms/signals';
import { Recover, recoverForm } from 'ngx-holdfast/forms';
import { useApplications } from '../../spec-support/application';
import { openForm } from '../../spec-support/form-page';

const newLine = (item = '') =>
  new FormGroup({ item: new FormControl(item, Validators.required), pin: new FormControl('') });

/** Shows a number with two decimals, and reports null while its text is none. */
@Component({
  selector: 'spec-price',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<input #box [value]="text()" (input)="enter(box.value)" />`,
})
class Price {
  readonly text = signal('');
  report;

  constructor() {
    inject(NgControl).valueAccessor = this;
  }

  enter(text) {
    this.text.set(text);
    this.report(/^\d+(\.\d+)?$/.test(text) ? Number(text) : null);
  }
  writeValue = (value) => this.text.set(value?.toFixed(2) ?? '');
  registerOnChange = (report) => (this.report = report);
  registerOnTouched = () => undefined;
}

@Component({
  selector: 'spec-lines',
  imports: [ReactiveFormsModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @for (line of lines().controls; track line) {
      <input class="item" [formControl]="line.controls.item" />
      <button class="remove" type="button" (click)="lines().removeAt($index)">Remove</button>
    }
    <button id="add" type="button" (click)="add()">Add</button>
  `,
})
class Lines {
  readonly lines = input.required();
  add = () => this.lines().push(newLine());
}

let options;

@Component({
  imports: [ReactiveFormsModule, Recover, Lines, Price],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (isOpen()) {
      <form [formGroup]="form" hfRecover="order" [hfRecoverOptions]="options">
        <div formGroupName="address">
          <input id="city" formControlName="city" />
          <input id="gate" formControlName="gate" autocomplete="billing cc-csc" />
        </div>
        <input id="blur" formControlName="onBlur" />
        <input id="submit" formControlName="onSubmit" type="checkbox" />
        <spec-price formControlName="price" />
        <spec-lines [lines]="form.controls.lines" />
        <button id="act" type="button" (click)="act()">Act</button>
      </form>
    }
  `,
})
class OrderPage {
  readonly options = options;
  readonly isOpen = signal(true);
  readonly form = new FormGroup({
    address: new FormGroup({ city: new FormControl(''), gate: new FormControl('') }),
    onBlur: new FormControl('', { updateOn: 'blur' }),
    onSubmit: new FormControl(false, { updateOn: 'submit' }),
    locked: new FormControl({ value: '', disabled: true }),
    price: new FormControl(null),
    lines: new FormArray([newLine()]),
    labels: new FormRecord({ old: new FormControl('') }),
  });
  act;
}

describe('a recovered Reactive form', () => {
  const browser = useApplications();
  const open = async () => openForm(await browser.start(), OrderPage);
  const isDirty = (page) => page.app.tasks.isDirty('order');
  const inClick = (page, work) => {
    page.instance.act = () => work(page.instance.form);
    return page.click('#act');
  };
  const stored = async (page) => (await page.app.tasks.save(), browser.storedText());

  async function withThreeLines() {
    const page = await open();
    await page.click('#add');
    await page.click('#add');
    for (const [i, text] of ['a', 'b'].entries())
      await page.type(`.item:nth-of-type(${i + 1})`, text);
    return page;
  }

  beforeEach(() => {
    options = { rows: { lines: () => newLine(), labels: () => new FormControl('') } };
  });

  it('gets exactly the three rows of the draft, with their validators, in an OnPush child', async () => {
    const page = await (await withThreeLines()).reload();
    const { lines } = page.instance.form.controls;
    expect(page.values('.item')).toEqual(['a', 'b', '']);
    expect(lines.controls.map(({ valid }) => valid)).toEqual([true, true, false]);
    expect([lines.dirty, page.app.errors]).toEqual([true, []]);
  });

  it('gets no rows if the draft has none, and its own back at the finish', async () => {
    options = {};
    let page = await open();
    await page.click('.remove');
    page = await page.reload();
    expect(page.values('.item')).toEqual([]);
    await page.later(() => page.app.tasks.finish('order'));
    expect([page.values('.item'), page.instance.form.pristine]).toEqual([[''], true]);
  });

  it('stores a keystroke in a row as one edit, and is clean after adding and removing a row', async () => {
    const page = await open();
    await page.click('#add');
    let edits = -1;
    page.app.tasks.container('order').state$.subscribe(() => edits++);
    await page.type('.item', 'a');
    expect(edits).toBe(1);
    await page.click('.remove');
    expect(isDirty(page)).toBeFalse();
  });

  it('names the path that lacks a row factory, and keeps the rows that it cannot show', async () => {
    let page = await withThreeLines();
    const working = options;
    options = {};
    page = await page.reload();
    expect(page.app.errors.map(String)).toEqual([
      jasmine.stringMatching(/Form "order" has drafted rows at "lines".*row factory/),
    ]);
    await page.type('.item', 'changed');
    options = working;
    expect((await page.reload()).values('.item')).toEqual(['changed', 'b', '']);
  });

  it('keeps drafted rows over rows that are loaded later, and goes back to those', async () => {
    const page = await (await withThreeLines()).reload();
    await page.later(({ form }) => {
      form.controls.lines.clear({ emitEvent: false });
      for (const item of ['x', 'y']) form.controls.lines.push(newLine(item), { emitEvent: false });
    });
    expect(page.values('.item')).toEqual(['a', 'b', '']);
    await page.later(() => page.app.tasks.finish('order'));
    expect(page.values('.item')).toEqual(['x', 'y']);
  });

  it('restores a FormRecord and a disabled control', async () => {
    let page = await open();
    await inClick(page, ({ controls }) => {
      controls.labels.removeControl('old');
      controls.labels.addControl('ann@example.com', new FormControl('new'));
      controls.locked.setValue('set');
    });
    page = await page.reload();
    const { labels, locked } = page.instance.form.controls;
    expect(labels.value).toEqual({ 'ann@example.com': 'new' });
    expect([locked.value, locked.disabled]).toEqual(['set', true]);
  });

  it('keeps what waits for a blur or a submit', async () => {
    let page = await open();
    await page.type('#blur', 'Waiting');
    await page.click('#submit');
    page = await page.reload();
    expect([page.value('#blur'), page.find('#submit').checked]).toEqual(['Waiting', true]);
  });

  it('keeps the draft over a silent patch, and over a new value for the same field', async () => {
    const page = await open();
    await page.type('#city', 'Mine');
    for (const city of ['First', 'Second']) {
      await page.later(({ form }) => form.patchValue({ address: { city } }, { emitEvent: false }));
      expect(page.value('#city')).toBe('Mine');
    }
    await page.type('#city', 'Second');
    expect(isDirty(page)).toBeFalse();
  });

  it('lets a Cancel button reset the form', async () => {
    const page = await open();
    await page.type('#city', 'Mine');
    await inClick(page, (form) =>
      form.reset({ address: { city: '' }, onSubmit: false, locked: '', labels: { old: '' } }),
    );
    expect([page.value('#city'), isDirty(page)]).toEqual(['', false]);
  });

  it('starts no new draft when a handler resets the form after finishing', async () => {
    const page = await open();
    await page.type('#city', 'Mine');
    await inClick(page, (form) => {
      page.app.tasks.finish('order');
      form.patchValue({ address: { city: 'Saved' } });
    });
    expect([page.value('#city'), page.app.tasks.isRunning('order')]).toEqual(['Saved', false]);
  });

  it('comes to rest when the application overwrites the draft each time that it is shown', async () => {
    const page = await open();
    await page.type('#city', 'mine');
    const { city } = page.instance.form.controls.address.controls;
    city.valueChanges.subscribe(
      (text) => text === 'mine' && queueMicrotask(() => city.setValue('MINE')),
    );
    await page.later(() => city.setValue('MINE'));
    expect((await page.reload()).value('#city')).toBe('mine');
  });

  it('knows its base when the form outlives the element', async () => {
    const page = await open();
    await page.type('#city', 'Mine');
    await page.later(({ isOpen }) => isOpen.set(false));
    await page.later(({ isOpen }) => isOpen.set(true));
    await page.type('#city', '');
    expect(isDirty(page)).toBeFalse();
  });

  it('drafts text that does not parse, and shows it over a loaded value', async () => {
    let page = await open();
    await page.type('spec-price input', '12.');
    expect(isDirty(page)).toBeTrue();
    page = await page.reload();
    await page.has('spec-price input', '12.');
    await page.later(({ form }) => form.patchValue({ price: 5 }));
    await page.has('spec-price input', '12.');
    expect(page.instance.form.value.price).toBeNull();
    await page.later(() => page.app.tasks.finish('order'));
    expect(page.value('spec-price input')).toBe('5.00');
  });

  it('is clean when formatted text is typed back', async () => {
    const page = await open();
    await page.later(({ form }) => form.patchValue({ price: 5 }));
    await page.type('spec-price input', '5.0');
    expect(isDirty(page)).toBeTrue();
    await page.type('spec-price input', '5.00');
    expect(isDirty(page)).toBeFalse();
  });

  it('leaves out secrets by autocomplete, by name and by `exclude`, also in rows', async () => {
    options = { ...options, exclude: ['address.city'] };
    const page = await open();
    await page.type('#gate', 'gate-secret');
    await page.type('#city', 'city-secret');
    await inClick(page, (form) => form.patchValue({ lines: [{ item: 'Tea', pin: 'pin-secret' }] }));
    expect(await stored(page)).toContain('Tea');
    expect(await stored(page)).not.toContain('-secret');
  });

  it('stores a secret that `include` names', async () => {
    options = { include: ['address.gate'] };
    const page = await open();
    await page.type('#gate', '123');
    expect((await page.reload()).value('#gate')).toBe('123');
  });
});

describe('recoverForm', () => {
  const browser = useApplications();
  const open = async (component) => openForm(await browser.start(), component);

  it('recovers a control with no element, and leaves out secrets by name', async () => {
    const secret = [
      'password',
      'confirmPassword',
      'new_pwd',
      'cardNumber',
      'cvv',
      'otp',
      'smsCode',
    ];
    const plain = ['passport', 'passwordHint', 'shipping', 'pinCode', 'discardNumber', 'postcode'];
    const all = (value) => Object.fromEntries([...secret, ...plain].map((name) => [name, value()]));

    @Component({ template: '' })
    class Page {
      readonly form = new FormGroup(all(() => new FormControl('')));
      readonly recovery = recoverForm('headless', this.form);
    }
    let page = await open(Page);
    await page.later(({ form, recovery }) => recovery.edit(() => form.setValue(all(() => 'x'))));
    page = await page.reload();
    const { value } = page.instance.form;
    expect(Object.keys(value).filter((name) => value[name])).toEqual(plain);
  });

  it('recovers the rows and dates of a bare model, without what a password input fed it', async () => {
    @Component({
      template: `
        <input #box type="password" (input)="set({ word: box.value })" />
        <button (click)="set({ lines: [{ due: day }, { due: null }] })">Fill</button>
      `,
    })
    class Page {
      readonly day = new Date(2021, 3, 20);
      readonly model = signal({ word: '', lines: [] });
      readonly recovery = recoverForm('bare', this.model);
      set = (part) => this.model.update((model) => ({ ...model, ...part }));
    }
    let page = await open(Page);
    await page.type('input', 'typed-secret');
    await page.click('button');
    page = await page.reload();
    const { model, day } = page.instance;
    expect(model()).toEqual({ word: '', lines: [{ due: day }, { due: null }] });
    expect(await browser.storedText()).not.toContain('typed-secret');
  });

  it('keeps debounced and unparsed text of a Signal Forms form, in the row that it was typed in', async () => {
    @Component({
      imports: [FormField, Price],
      template: `
        <input id="name" [formField]="form.name" />
        @for (line of form.lines; track line) {
          <spec-price [formField]="line.price" />
        }
        <button (click)="shift()">Remove the first</button>
      `,
    })
    class Page {
      readonly model = signal({ name: '', lines: [{ price: 1 }, { price: 2 }] });
      readonly form = form(this.model, (path) => debounce(path.name, () => new Promise(() => 0)));
      readonly recovery = recoverForm('signals', this.form);
      shift = () => this.form.lines().value.update((lines) => lines.slice(1));
    }
    let page = await open(Page);
    await page.type('#name', 'Ann');
    await page.type('spec-price:last-of-type input', '2.');
    await page.click('button');
    page = await page.reload();
    await page.has('spec-price input', '2.');
    expect([page.values('input'), page.app.errors]).toEqual([['Ann', '2.'], []]);
  });

  it('leaves out the path that a file input reports', async () => {
    @Component({
      imports: [ReactiveFormsModule],
      template: '<input type="file" [formControl]="file" />',
    })
    class Page {
      readonly file = new FormControl('');
      readonly recovery = recoverForm('upload', this.file);
    }
    const page = await open(Page);
    const transfer = new DataTransfer();
    transfer.items.add(new File(['X'], 'map.txt'));
    page.find('input').files = transfer.files;
    page.find('input').dispatchEvent(new Event('input', { bubbles: true }));
    await page.settle();
    expect(page.instance.file.value).toContain('map.txt');
    expect((await page.reload()).app.errors).toEqual([]);
  });

  it('drafts a second file, also when a drop zone has given both the same property', async () => {
    @Component({ template: '' })
    class Page {
      readonly file = new FormControl(null);
      readonly recovery = recoverForm('upload', this.file);
    }
    const page = await open(Page);
    for (const name of ['first.txt', 'second.txt']) {
      const dropped = Object.assign(new File(['X'], name), { folder: '' });
      await page.later(({ file, recovery }) => recovery.edit(() => file.setValue(dropped)));
    }
    await page.app.tasks.save();
    expect((await page.reload()).instance.file.value.name).toBe('second.txt');
  });

  it('says what it needs when there is no form', async () => {
    @Component({ imports: [Recover], template: '<div hfRecover="nothing"></div>' })
    class Page {}
    const { app } = await open(Page);
    expect(app.errors.map(String)).toEqual([
      jasmine.stringMatching(/"nothing" has nothing to recover/),
    ]);
  });
});
