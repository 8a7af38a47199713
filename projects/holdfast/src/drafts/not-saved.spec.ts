import { Component } from '@angular/core';
import { defineTask, SaveIndicator } from 'ngx-holdfast';
import { button, until, useApplications } from '../../spec-support/application';

const UPLOAD = defineTask({
  key: 'upload',
  create: () => ({ text: '', rows: [{ file: null }, { file: null }] }),
});

@Component({ imports: [SaveIndicator], template: '<hf-save-indicator />' })
class Indicator {}

describe('a task that is not saved', () => {
  const browser = useApplications();
  let app, state;

  beforeEach(async () => {
    app = await browser.start({ maxSize: 5000 });
    state = app.tasks.get(UPLOAD);
  });

  const notSaved = () => until(() => app.tasks.status() === 'not-saved');

  for (const hasOlderCopy of [true, false]) {
    it(`downloads as it is on screen, ${hasOlderCopy ? 'with' : 'without'} an older copy`, async () => {
      if (hasOlderCopy) state.text = 'older';
      await app.tasks.save();
      state.text = 'ON SCREEN '.repeat(600);
      state.rows[0].file = new File(['bytes'], 'plan.txt');
      await notSaved();
      expect(app.conditions()).toEqual(['current']);
      const createUrl = spyOn(URL, 'createObjectURL').and.callThrough();
      const click = spyOn(HTMLAnchorElement.prototype, 'click');
      app.render(Indicator);
      button('Download').click();
      await until(() => click.calls.any());
      const text = await createUrl.calls.mostRecent().args[0].text();
      for (const part of [state.text, 'plan.txt', btoa('bytes')]) expect(text).toContain(part);
    });
  }

  it('names the field of a file that cannot be stored, before and after a restore', async () => {
    const problems = () => state.rows.map((row) => app.drafts.fileProblem(row, 'file'));
    state.rows[0].file = new File(['small'], 'small.txt');
    state.rows[1].file = new File(['x'.repeat(6000)], 'large.txt');
    await app.tasks.save().catch(() => undefined);
    expect(problems()).toEqual([undefined, 'not-saved']);

    app.close();
    app = await browser.start({ maxSize: 5000 });
    state = app.tasks.get(UPLOAD);
    expect([problems(), app.drafts.problems()[0].path]).toEqual([
      [undefined, 'missing-file'],
      'rows[1].file',
    ]);
    state.rows[1].file = new File(['small'], 'again.txt');
    state.rows[1].file = null;
    expect(problems()).toEqual([undefined, undefined]);
  });
});
