import { Component } from '@angular/core';
import { FormArray, FormControl, FormGroup, ReactiveFormsModule } from '@angular/forms';
import { defineTask } from 'ngx-holdfast';
import { Recover } from 'ngx-holdfast/forms';
import fixture from './fixtures/format-1-controls.json';
import { OPTIONS } from './format-tasks';
import { installFixture } from './install-fixture';

/** What wrote the fixture of controls, besides a grid of people and a tree of folders. */
@Component({
  imports: [ReactiveFormsModule, Recover],
  template: `
    <form [formGroup]="form" hfRecover="profile" [hfRecoverOptions]="{ rows: { tags: newTag } }">
      <input id="name" formControlName="name" />
      <input id="city" formControlName="city" />
      <button type="button" (click)="form.controls.tags.push(newTag())">Add</button>
      @for (tag of form.controls.tags.controls; track tag) {
        <input class="tag" [formControl]="tag" />
      }
    </form>
  `,
})
export class Profile {
  readonly newTag = () => new FormControl('');
  readonly form = new FormGroup({
    name: new FormControl(''),
    city: new FormControl('Bern'),
    tags: new FormArray([]),
  });
}

export const SERIALIZED = defineTask({
  key: 'serialized',
  create: () => ({ text: '' }),
  serializer: {
    serialize: (value) => `<${JSON.stringify(value)}`,
    deserialize: (text) => JSON.parse(text.slice(1)),
  },
});

/** Starts as the user who left the fixture. */
export async function startFromFixture(browser) {
  await installFixture(fixture);
  const app = await browser.start({ ...OPTIONS, appId: fixture.appId });
  await app.drafts.setUser('zoë/1');
  return app;
}
