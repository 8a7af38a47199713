import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { FormControl, FormGroup, FormsModule, Validators } from '@angular/forms';
import { form, required } from '@angular/forms/signals';
import { NgbNavModule } from '@ng-bootstrap/ng-bootstrap/nav';
import { TasksStateService } from 'ngx-holdfast';
import { IssueBadge } from 'ngx-holdfast/bootstrap';
import { Editor, IssueSummary } from 'ngx-holdfast/controls';
import { trackChanges } from 'ngx-holdfast/forms';
import { type, until, useApplications } from '../../spec-support/application';
import { controlOf } from '../../spec-support/fields';
import { newOrder, ORDER } from '../../spec-support/order-model';

let of, destroyOnHide;

@Component({
  imports: [Editor, FormsModule, IssueBadge, IssueSummary, NgbNavModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  styles: ':host ::ng-deep .tab-pane:not(.active) { display: none }',
  template: `
    <hf-issue-summary [changes]="changes" />
    <ul #nav="ngbNav" ngbNav [destroyOnHide]="destroyOnHide">
      <li ngbNavItem="first">
        <button ngbNavLink><hf-issue-badge [of]="{ model, row, fields: ['city'] }" /></button>
        <ng-template ngbNavContent
          ><hf-editor field="city" [model]="model" [row]="row"
        /></ng-template>
      </li>
      <li ngbNavItem="second" domId="second">
        <button ngbNavLink><hf-issue-badge [of]="of ?? group" /></button>
        <ng-template ngbNavContent
          ><hf-editor field="freight" [model]="model" [row]="row"
        /></ng-template>
      </li>
    </ul>
    <div [ngbNavOutlet]="nav"></div>
    <form>
      <p #group="ngModelGroup" ngModelGroup="group"><input name="own" required ngModel /></p>
    </form>
  `,
})
class Page {
  model = ORDER;
  row = inject(TasksStateService).get('order', () => newOrder(1));
  changes = trackChanges(ORDER, this.row);
  destroyOnHide = destroyOnHide;
  of = of(this);
}

describe('<hf-issue-badge>', () => {
  const browser = useApplications();
  const spoken = () => document.querySelector('#second .visually-hidden')?.textContent;
  const counts = (count) =>
    until(
      () => spoken() === (count ? `Fields to correct: ${count}` : undefined),
      `${count} issues`,
    );
  const rest = ({ model, row }) => ({ model, row, fields: ['freight', 'lines'] });

  async function start(make, destroys = true) {
    [of, destroyOnHide] = [make, destroys];
    const app = await browser.start();
    return { app, ...app.render(Page).instance };
  }

  it('counts the fields and child rows of a tab that is not rendered, by a sign and in words', async () => {
    const { app, row } = await start(rest);
    row.freight = -1;
    row.lines[1].quantity = 0;
    row.city = '';
    await counts(2);
    expect([controlOf('Freight'), app.errors]).toEqual([undefined, []]);
    expect(document.querySelector('#second svg + span').textContent).toBe('2');
    row.freight = 1;
    row.lines.pop();
    await counts(0);
  });

  for (const destroys of [true, false]) {
    it(`opens its tab for a summary, with destroyOnHide ${destroys}`, async () => {
      const { app, row, changes } = await start(rest, destroys);
      row.freight = -1;
      await changes.validate();
      (await until(() => document.querySelector('.hf-summary button'))).click();
      await until(() => document.activeElement === controlOf('Freight'));
      expect([document.querySelector('#second').ariaSelected, app.errors]).toEqual(['true', []]);
    });
  }

  it('follows a reactive form, with late answers and silent changes', async () => {
    let answer;
    const late = () => new Promise((resolve) => (answer = resolve));
    const group = new FormGroup({
      a: new FormControl('', Validators.required),
      b: new FormControl('', null, late),
    });
    const { app, row } = await start(() => group);
    await counts(1);
    await app.ref.whenStable();
    answer({ taken: true });
    await counts(2);
    group.disable({ emitEvent: false });
    // Any render will do.
    row.city = 'Visby';
    await counts(0);
    expect(app.errors).toEqual([]);
  });

  it('follows a Signal Form, together with other fields', async () => {
    const value = signal({ name: '' });
    const { app } = await start(() => [
      form(value, ({ name }) => required(name)),
      new FormControl('', Validators.required),
    ]);
    await counts(2);
    value.set({ name: 'Ann' });
    await counts(1);
    expect(app.errors).toEqual([]);
  });

  it('follows a template-driven group', async () => {
    const { app } = await start(() => undefined);
    await counts(1);
    type(document.querySelector('[name=own]'), 'Ann');
    await counts(0);
    expect(app.errors).toEqual([]);
  });

  it('names a field that the model lacks, and what it takes', async () => {
    await expectAsync(start((page) => ({ ...rest(page), fields: ['town'] }))).toBeRejectedWithError(
      /town/,
    );
    await expectAsync(start(() => 'city')).toBeRejectedWithError(/\[of\] takes/);
  });
});
