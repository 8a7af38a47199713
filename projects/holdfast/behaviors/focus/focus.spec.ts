import { Component, signal } from '@angular/core';
import { Autofocus, Collapse, RestoreFocus } from 'ngx-holdfast/behaviors';
import { until, useApplications } from '../../spec-support/application';

@Component({
  imports: [Autofocus, RestoreFocus, Collapse],
  template: `
    <button id="opener">Open</button><button id="other" #other>Other</button>
    @if (shown() !== 'swap') {
      <button id="back">Edit</button>
    }
    @switch (shown()) {
      @case ('field') {
        <div hfRestoreFocus><input id="field" hfAutofocus /></div>
      }
      @case ('swap') {
        <input id="swapped" hfAutofocus hfRestoreFocus="back" />
      }
      @case ('named') {
        <input id="named" hfAutofocus [hfRestoreFocus]="other" />
      }
      @case ('box') {
        <div hfAutofocus>
          <input disabled /><input hidden /><input tabindex="-1" /><input id="usable" />
        </div>
      }
      @case ('text') {
        <h2 id="heading" hfAutofocus>Done</h2>
      }
    }
    <button id="next">Next</button>
    <input id="conditional" [hfAutofocus]="shown() === 'condition'" />
    <div [hfCollapse]="shown() !== 'fold'" hfRestoreFocus><input id="folded" hfAutofocus /></div>
    <div [hidden]="shown() !== 'plain'" hfRestoreFocus><input id="plain" hfAutofocus /></div>
    <details>
      <summary>More</summary>
      <input id="detail" hfAutofocus />
    </details>
  `,
})
class Page {
  shown = signal('');
}

describe('focus', () => {
  const browser = useApplications();
  let app, view;
  const focused = () => document.activeElement.id;
  const reaches = async (id) => expect(await until(() => focused() === id, id)).toBeTrue();
  const show = (what) => (view.instance.shown.set(what), app.ref.tick());

  beforeEach(async () => {
    app = await browser.start();
    view = app.render(Page);
    view.find('#opener').focus();
  });
  afterEach(() => expect(app.errors).toEqual([]));

  describe('hfAutofocus', () => {
    it('focuses on appearing, and not at later renders', async () => {
      show('field');
      await reaches('field');
      view.find('#other').focus();
      app.ref.tick();
      expect(focused()).toBe('other');
    });

    it('picks the first usable control of a container', () => (show('box'), reaches('usable')));

    it('focuses when its condition turns true', () => (show('condition'), reaches('conditional')));

    it('focuses plain text, which does not stay focusable', async () => {
      show('text');
      await reaches('heading');
      view.find('#other').focus();
      expect(view.find('h2').hasAttribute('tabindex')).toBeFalse();
    });

    it('notices an appearance that Angular has no part in', async () => {
      await new Promise(requestAnimationFrame);
      view.find('details').open = true;
      await reaches('detail');
    });
  });

  describe('hfRestoreFocus', () => {
    for (const [how, what, id] of [
      ['removed', 'field', 'field'],
      ['collapsed', 'fold', 'folded'],
      ['hidden', 'plain', 'plain'],
    ]) {
      it(`returns to the opener of each opening, when it is ${how}`, async () => {
        for (const opener of ['opener', 'other']) {
          view.find(`#${opener}`).focus();
          show(what);
          await reaches(id);
          view.find('#next').focus();
          view.find(`#${id}`).focus();
          show('');
          await reaches(opener);
        }
      });
    }

    it('finds by its id an opener that is made anew', async () => {
      view.find('#back').focus();
      show('swap');
      await reaches('swapped');
      show('');
      await reaches('back');
    });

    it('prefers the element that it is given', () => (show('named'), show(''), reaches('other')));

    it('goes to the next control if the opener is gone', async () => {
      show('field');
      view.find('#opener').remove();
      show('');
      await reaches('next');
    });

    it('leaves a focus that has moved on', () => {
      show('field');
      view.find('#other').focus();
      show('');
      expect(focused()).toBe('other');
    });

    it('does nothing when the application ends', () => {
      show('field');
      expect(() => app.close()).not.toThrow();
    });
  });
});
