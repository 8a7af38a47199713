import { ChangeDetectionStrategy, Component, viewChild } from '@angular/core';
import { FormsModule, NgForm } from '@angular/forms';
import { defineTask, injectTask, snapshot } from 'ngx-holdfast';
import { Editor } from 'ngx-holdfast/controls';
import { historyOf, pendingRows, Recover, trackPendingChanges } from 'ngx-holdfast/forms';
import { defineModel } from 'ngx-holdfast/model';
import { type, until, useApplications } from '../../spec-support/application';
import { controlOf, controlsOf, leave, messageOf } from '../../spec-support/fields';

const PARCEL = defineTask({
  key: 'parcel',
  create: () => ({
    weight: null,
    height: null,
    pin: null,
    boxes: [{ size: null }, { size: null }],
    loaded: pendingRows(),
  }),
  exclude: ['pin'],
});
const BOX = defineModel({
  name: 'Box',
  key: 'id',
  fields: { id: { kind: 'integer' }, size: { kind: 'decimal' } },
});

class Page {
  parcel = injectTask(PARCEL);
  weight = { kind: 'decimal', label: 'Weight' };
  height = { kind: 'decimal', label: 'Height' };
  size = { kind: 'decimal', label: 'Size' };
  plain = null;
}

@Component({
  imports: [Editor, FormsModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<form>
    <hf-editor name="weight" [field]="weight" [(ngModel)]="parcel.weight" />
  </form>`,
})
class Booking extends Page {
  form = viewChild(NgForm);
}

describe('an editor that ngModel binds to task state', () => {
  const browser = useApplications();

  afterEach(() => expect([...browser.running].flatMap(({ errors }) => errors)).toEqual([]));

  async function show(component, starting = browser.start()) {
    const app = await starting;
    const view = app.render(component);
    await app.ref.whenStable();
    const control = (label) => controlOf(label, view.element);
    return {
      app,
      page: view.instance,
      control,
      texts: () => [...view.element.querySelectorAll('input')].map(({ value }) => value),
      shows: (label, text) => until(() => control(label).value === text, `"${text}" in ${label}`),
      reload: () => show(component, app.reload()),
      async fill(label, text, index = 0) {
        type(controlsOf(label, view.element)[index], text);
        await app.ref.whenStable();
      },
    };
  }

  async function mistyped(starting) {
    const tab = await show(Booking, starting);
    await tab.fill('Weight', '2,5x');
    return tab;
  }

  it('has text that does not parse again, with its message and an invalid form', async () => {
    const { app, page, control, shows } = await (await mistyped()).reload();
    await shows('Weight', '2,5x');
    await until(() => page.form().invalid);
    expect(messageOf(control('Weight'))).toContain('Enter a number');
    expect([snapshot(page.parcel).weight, app.tasks.isDirty(PARCEL), app.errors]).toEqual([
      null,
      true,
      [],
    ]);
  });

  it('has the spelling of a value again, until the person leaves it', async () => {
    const first = await show(Booking);
    await first.fill('Weight', '12.');
    const second = await first.reload();
    await second.shows('Weight', '12.');
    leave(second.control('Weight'));
    await (await second.reload()).shows('Weight', '12');
  });

  it('is clean once the text has been cleared', async () => {
    const { app, fill } = await mistyped();
    await fill('Weight', '');
    expect(app.tasks.isDirty(PARCEL)).toBe(false);
  });

  const endings = {
    'the task is finished': ({ app }) => app.tasks.finish(PARCEL),
    'the form is reset': ({ page }) => page.form().resetForm(),
    'the application has set a value and cleared it': async ({ page, shows }) => {
      page.parcel.weight = 5;
      await shows('Weight', '5');
      page.parcel.weight = null;
    },
  };
  for (const [ending, end] of Object.entries(endings)) {
    it(`forgets the text when ${ending}`, async () => {
      const tab = await mistyped();
      await end(tab);
      await tab.shows('Weight', '');
      await until(() => tab.page.form().valid);
      expect([tab.app.errors, (await tab.reload()).texts()]).toEqual([[], ['']]);
    });
  }

  it('forgets the text when the form sets a value', async () => {
    const { page, shows } = await mistyped();
    page.form().setValue({ weight: 5 });
    await shows('Weight', '5');
    page.form().resetForm();
    await shows('Weight', '');
  });

  it('undoes and redoes the text', async () => {
    const { page, fill, shows } = await show(Booking);
    const history = historyOf(page.parcel);
    await fill('Weight', '2');
    history.endStep();
    await fill('Weight', '2x');
    history.undo();
    await shows('Weight', '2');
    history.redo();
    await shows('Weight', '2x');
  });

  it('follows another tab', async () => {
    const first = await show(Booking);
    const second = await show(Booking);
    await first.fill('Weight', '2,5x');
    await second.shows('Weight', '2,5x');
    await second.fill('Weight', '3');
    await first.shows('Weight', '3');
    await until(() => first.page.form().valid);
  });

  it('shows each user their own text, which arrives after the editor is there', async () => {
    const signedIn = await browser.start({ waitForUser: true });
    await signedIn.drafts.setUser('ann');
    const { app, shows } = await mistyped(signedIn);
    await app.saved();
    await app.drafts.setUser('bob');
    await shows('Weight', '');
    await app.drafts.setUser('ann');
    await shows('Weight', '2,5x');
  });

  it('shows the text in no editor whose neighbours merely read the field', async () => {
    @Component({
      imports: [Editor, FormsModule],
      template: `<hf-editor [field]="weight" [(ngModel)]="parcel.weight" />
        {{ parcel.weight }}
        <hf-editor [field]="size" [(ngModel)]="plain" />
        <hf-editor [field]="height" [(ngModel)]="parcel.height" [required]="!!parcel.weight" />`,
    })
    class Neighbours extends Page {}

    const first = await show(Neighbours);
    await first.fill('Weight', 'w');
    expect(first.texts()).toEqual(['w', '', '']);
    await first.fill('Size', 's');
    await first.fill('Height', 'h');
    expect((await first.reload()).texts()).toEqual(['w', '', 'h']);
  });

  it('keeps the text with its row when rows move between editors', async () => {
    @Component({
      imports: [Editor, FormsModule],
      template: `<form>
        @for (box of parcel.boxes; track $index) {
          <hf-editor [name]="'size' + $index" [field]="size" [(ngModel)]="box.size" />
          {{ box.size }}
        }
      </form>`,
    })
    class Boxes extends Page {}

    const first = await show(Boxes);
    await first.fill('Size', 'x');
    expect(first.texts()).toEqual(['x', '']);
    first.page.parcel.boxes.reverse();
    await until(() => first.texts().join() === ',x');
    expect((await first.reload()).texts()).toEqual(['', 'x']);
  });

  it('leaves the text with its row when the next editor reads that row too', async () => {
    @Component({
      imports: [Editor, FormsModule],
      template: `<form>
        @for (box of parcel.boxes; track box) {
          <hf-editor
            [name]="'size' + $index"
            [field]="size"
            [(ngModel)]="box.size"
            [required]="!!parcel.boxes[$index - 1]?.size"
          />
        }
      </form>`,
    })
    class Chain extends Page {}

    const first = await show(Chain);
    await first.fill('Size', 'x');
    expect([first.texts(), (await first.reload()).texts()]).toEqual([
      ['x', ''],
      ['x', ''],
    ]);
  });

  it('keeps the text of a row with pending changes', async () => {
    @Component({
      imports: [Editor, FormsModule],
      template: '<hf-editor [field]="size" [(ngModel)]="box.size" />',
    })
    class Loaded extends Page {
      box = trackPendingChanges(BOX, this.parcel.loaded).row({ id: 1, size: null });
    }

    const first = await show(Loaded);
    await first.fill('Size', 'x');
    await (await first.reload()).shows('Size', 'x');
  });

  it('keeps the text from the moment it is left, with updateOn: blur', async () => {
    @Component({
      imports: [Editor, FormsModule],
      template: `<hf-editor
        [field]="weight"
        [(ngModel)]="parcel.weight"
        [ngModelOptions]="{ updateOn: 'blur' }"
      />`,
    })
    class Late extends Page {}

    const first = await show(Late);
    await first.fill('Weight', 'x');
    leave(first.control('Weight'));
    await (await first.reload()).shows('Weight', 'x');
  });

  it('stores nothing of an excluded or a secret field', async () => {
    @Component({
      imports: [Editor, FormsModule],
      template: `<hf-editor [field]="size" [(ngModel)]="parcel.pin" />
        <hf-editor [field]="secret" [(ngModel)]="parcel.height" />
        <hf-editor [field]="weight" [(ngModel)]="parcel.weight" />`,
    })
    class Secrets extends Page {
      secret = { ...this.height, secret: true };
    }

    const { app, fill, texts } = await show(Secrets);
    await fill('Size', 'HUNTER');
    await fill('Height', '98765.4321');
    await fill('Height', 'HUNTER2');
    await fill('Weight', 'PUBLIC');
    await app.tasks.save();
    expect(texts()).toEqual(['HUNTER', 'HUNTER2', 'PUBLIC']);
    expect(await browser.storedText()).toContain('PUBLIC');
    expect(await browser.storedText()).not.toMatch(/HUNTER|98765\.4321/);
  });

  it('leaves the text to hfRecover in a form that has it', async () => {
    @Component({
      imports: [Editor, FormsModule, Recover],
      template: `<form hfRecover="booking">
        <hf-editor name="weight" [field]="weight" [(ngModel)]="parcel.weight" />
      </form>`,
    })
    class Recovered extends Page {}

    const first = await show(Recovered);
    await first.fill('Weight', '2,5x');
    const { app, shows } = await first.reload();
    await shows('Weight', '2,5x');
    expect(app.tasks.isDirty(PARCEL)).toBe(false);
  });
});
