import { Component } from '@angular/core';
import { provideRouter, Router, RouterOutlet } from '@angular/router';
import { confirmExit, defineTask, ErrorsService, withErrorBanner } from 'ngx-holdfast';
import {
  BootstrapErrorBanner,
  bootstrapExitDialog,
  BootstrapRestorePrompt,
} from 'ngx-holdfast/bootstrap';
import { button, until, useApplications } from '../../spec-support/application';
import { press } from '../../spec-support/fields';

const NOTE = defineTask({ key: 'note', title: 'A note', create: () => ({ text: '' }) });

@Component({ imports: [RouterOutlet], template: '<router-outlet />' })
class Shell {}

describe('with Bootstrap', () => {
  const browser = useApplications();
  const modal = () => document.querySelector('.modal');
  const opened = () => until(() => modal()?.contains(document.activeElement) && modal());

  for (const [choice, choose, leaves, isKept] of [
    ['Stay', () => button('Stay').click(), false, true],
    ['Escape', () => press(button('Stay'), 'Escape'), false, true],
    ['Keep draft', () => button('Keep draft').click(), true, true],
    ['Discard', () => button('Discard').click(), true, false],
  ]) {
    it(`the exit dialog obeys ${choice}`, async () => {
      const routes = [
        { path: 'note', component: Shell, canDeactivate: [confirmExit(NOTE)] },
        { path: 'away', component: Shell },
      ];
      const app = await browser.start({
        exitDialog: bootstrapExitDialog,
        providers: [provideRouter(routes)],
      });
      app.render(Shell);
      await app.get(Router).navigateByUrl('/note');
      app.tasks.get(NOTE).text = 'Mine';
      const left = app.get(Router).navigateByUrl('/away');
      await opened();
      await until(() => modal().textContent.includes('keep your changes as a draft'));
      choose();
      expect([await left, app.tasks.isDirty(NOTE), modal()]).toEqual([leaves, isKept, null]);
    });
  }

  for (const [choice, text, stored] of [
    ['Restore', 'Mine', true],
    ['Discard', '', false],
    ['Later', '', true],
  ]) {
    it(`the restore prompt obeys ${choice}`, async () => {
      const first = await browser.start({ restore: 'ask', restorePrompt: BootstrapRestorePrompt });
      first.tasks.get(NOTE).text = 'Mine';
      const app = await first.reload();
      expect((await opened()).textContent).toMatch(/unfinished work.*A note.*Edited/);
      await until(() => modal().textContent.includes('Mine'));
      button(choice).click();
      await until(() => !modal());
      expect([app.tasks.get(NOTE).text, app.errors]).toEqual([text, []]);
      await until(() => app.drafts.list().length === Number(stored));
      expect(app.drafts.discarded().length).toBe(Number(!stored));
    });
  }

  it('the restore prompt offers another version without taking the keyboard', async () => {
    const app = await browser.start({ restorePrompt: null });
    const draft = { title: 'A note', condition: 'other-version', savedAt: new Date() };
    spyOn(app.drafts, 'offered').and.returnValue([draft]);
    const postpone = spyOn(app.drafts, 'postpone');
    const focused = document.activeElement;
    const { shows } = app.render(BootstrapRestorePrompt);
    await shows('another version');
    expect([modal(), document.activeElement]).toEqual([null, focused]);
    press(button('Later'), 'Escape');
    expect(postpone).toHaveBeenCalled();
  });

  it('the error banner says that the work is saved, until it is dismissed', async () => {
    const app = await browser.start({ features: [withErrorBanner(BootstrapErrorBanner)] });
    app.tasks.get(NOTE).text = 'Mine';
    app.get(ErrorsService).trigger(new Error('on purpose'));
    await until(() =>
      document.querySelector('.alert')?.textContent.includes('Your work is saved.'),
    );
    button('Dismiss').click();
    expect(document.querySelector('.alert')).toBeNull();
  });
});
