import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { Component, ErrorHandler, inject, NgZone, signal } from '@angular/core';
import {
  defineTask,
  ErrorsService,
  stateRecoveryInterceptor,
  TasksStateService,
  withErrorBanner,
} from 'ngx-holdfast';
import { MemoryStore } from 'ngx-holdfast/storage';
import { button, until, useApplications } from '../../spec-support/application';

const boom = () => {
  throw new Error('boom');
};

@Component({
  template: `<button (click)="boom()">Throw</button>
    {{ broken() ? boom() : '' }}
    @boundary {
      {{ contained() ? boom() : '' }}
    } @error {
      caught
    }`,
})
class Faulty {
  boom = boom;
  broken = signal(false);
  contained = signal(false);
}

@Component({ template: `{{ tasks.status() }} {{ tasks.isDirty() ? boom() : '' }}` })
class FaultyWhenDirty {
  boom = boom;
  tasks = inject(TasksStateService);
}

describe('errors', () => {
  const browser = useApplications();
  const banner = () => document.querySelector('hf-error-banner')?.textContent ?? '';

  /** Leaves an edit that only the saving on an error can find. */
  async function startWithHiddenEdit(options) {
    const app = await browser.start(options);
    const original = { text: '' };
    app.tasks.get('note', () => original);
    await app.tasks.save();
    original.text = 'RESCUED';
    return app;
  }

  const rescued = () => until(async () => (await browser.storedText()).includes('RESCUED'));

  const sources = {
    'an event handler': () => button('Throw').click(),
    rendering: (view) => view.instance.broken.set(true),
    'a boundary': (view) => view.instance.contained.set(true),
    'a timer': (_view, zone) => zone.run(() => setTimeout(boom)),
    'a rejected promise': (_view, zone) => zone.run(() => void Promise.resolve().then(boom)),
  };
  for (const [source, provoke] of Object.entries(sources)) {
    it(`in ${source} save the work, and reach the application's handler once`, () =>
      jasmine.spyOnGlobalErrorsAsync(async () => {
        const app = await startWithHiddenEdit();
        const view = app.render(Faulty);
        app.get(ErrorsService).subscribe(() => view.instance.broken.set(false));
        provoke(view, app.get(NgZone));
        await rescued();
        expect(app.errors.map(({ message }) => message)).toEqual([
          jasmine.stringContaining('boom'),
        ]);
      }));
  }

  for (const place of ['first', 'providers']) {
    it(`reach a handler that injects HttpClient, provided ${place === 'first' ? 'before' : 'after'} ours`, async () => {
      class Own {
        http = inject(HttpClient);
        calls = [];
        handleError(error) {
          this.calls.push(`error ${error.message}`);
        }
        onViewError(error, details) {
          this.calls.push(`view ${details.declarationType.name.includes('Faulty')}`);
          this.handleError(error);
        }
      }
      const own = [
        provideHttpClient(withInterceptors([stateRecoveryInterceptor])),
        { provide: ErrorHandler, useClass: Own },
      ];
      const app = await startWithHiddenEdit({ [place]: own });
      const heard = [];
      app.get(ErrorsService).subscribe((error) => heard.push(error.message));
      app.render(Faulty).instance.contained.set(true);
      await rescued();
      expect([app.get(ErrorHandler).calls, heard]).toEqual([['view true', 'error boom'], ['boom']]);
    });
  }

  it('are not hidden or repeated by a failing subscriber, hook or store', async () => {
    spyOn(console, 'error');
    const broken = Object.assign(new MemoryStore(), {
      append: () => Promise.reject(new Error('full')),
    });
    const app = await browser.start({ stores: () => ({ indexedDB: broken, local: broken }) });
    const errors = app.get(ErrorsService);
    const results = [];
    app.tasks.get('note', () => ({ text: '' })).text = 'x';
    app.tasks.beforeSave(boom);
    errors.subscribe(boom);
    errors.subscribe(async () => boom());
    errors.subscribe(async (_error, saved) => results.push(await saved));
    const stop = errors.subscribe(() => errors.trigger('second'));
    errors.trigger('first');
    stop();
    await until(() => results.length);
    expect([app.errors.sort(), results]).toEqual([['first', 'second'], [false]]);
  });

  it('come to rest when a template that shows the status and the store both keep failing', () =>
    jasmine.spyOnGlobalErrorsAsync(async () => {
      const broken = Object.assign(new MemoryStore(), {
        append: () => Promise.reject(new Error('full')),
      });
      const app = await browser.start({ stores: () => ({ indexedDB: broken, local: broken }) });
      app.render(FaultyWhenDirty);
      app.tasks.get('note', () => ({ text: '' })).text = 'x';
      await until(() => app.errors.length);
      for (let frame = 0; frame < 20; frame++) await new Promise(requestAnimationFrame);
      expect(app.errors.length).toBeLessThan(6);
    }));

  it('show a banner that says the work is saved, even while a template keeps failing', async () => {
    const app = await startWithHiddenEdit({ features: [withErrorBanner()] });
    const view = app.render(Faulty);
    view.instance.broken.set(true);
    await until(() => banner().includes('Your work is saved.'));
    expect(await browser.storedText()).toContain('RESCUED');
    view.instance.broken.set(false);
    button('Dismiss').click();
    expect(banner()).toBe('');
  });

  it('do not claim that work is saved when it would not survive a reload', async () => {
    const app = await browser.start({ features: [withErrorBanner()] });
    app.tasks.get(defineTask({ key: 'note', store: 'memory', create: () => ({ text: '' }) })).text =
      'x';
    app.get(ErrorsService).trigger(new Error('boom'));
    await until(() => banner().includes('could not be stored'));
    expect(banner()).not.toContain('is saved');
  });
});
