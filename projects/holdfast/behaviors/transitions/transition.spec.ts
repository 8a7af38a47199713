import { Component, signal } from '@angular/core';
import fc from 'fast-check';
import { Collapse, Fade } from 'ngx-holdfast/behaviors';
import { button, until, useApplications } from '../../spec-support/application';

class Page {
  hidden = signal(false);
  animate = signal(true);
  duration = signal(60_000);
  horizontal = signal(false);
  controls = signal('box');
  events = [];
}

@Component({
  imports: [Collapse],
  template: `
    <button [attr.aria-controls]="controls()">Toggle</button><button>Before</button>
    <div
      id="box"
      class="flex"
      style="padding: 10px; border: 2px solid; min-height: 30px"
      [hfCollapse]="hidden()"
      [hfHorizontal]="horizontal()"
      [hfAnimate]="animate()"
      [hfDuration]="duration()"
      (hfShown)="events.push('shown')"
      (hfHidden)="events.push('hidden')"
    >
      <input style="height: 100px" />
      @if (!hidden()) {
        <button>Inside</button>
      }
    </div>
    <button>After</button>
  `,
  styles: '.flex { display: flex !important }',
})
class Collapsing extends Page {}

@Component({
  imports: [Fade],
  template: `
    <button [attr.aria-controls]="controls()">Toggle</button><button>Before</button>
    <div
      id="box"
      style="display: flex"
      [hfFade]="hidden()"
      [hfAnimate]="animate()"
      [hfDuration]="duration()"
      (hfShown)="events.push('shown')"
      (hfHidden)="events.push('hidden')"
    >
      <input />
      @if (!hidden()) {
        <button>Inside</button>
      }
    </div>
    <button>After</button>
  `,
})
class Fading extends Page {}

@Component({
  imports: [Collapse, Fade],
  template: `<p [hfCollapse]="true">a</p>
    <p [hfFade]="true">b</p>
    <p [hfCollapse]="false">c</p>
    <p [hfFade]="false">d</p>`,
})
class AtFirst {}

describe('transitions', () => {
  const browser = useApplications();

  async function open(component) {
    const app = await browser.start();
    const { instance: page, find } = app.render(component);
    const box = find('#box');
    const set = (values) => {
      for (const [name, value] of Object.entries(values)) page[name].set(value);
      app.ref.tick();
    };
    const display = () => getComputedStyle(box).display;
    const halfway = () => (box.getAnimations()[0].currentTime = 30_000);
    const finish = () => box.getAnimations().forEach((each) => each.finish());
    return { app, page, box, set, display, halfway, finish, input: find('input') };
  }
  const focusReaches = (name) => until(() => document.activeElement === button(name), name);

  it('do not animate the first render', async () => {
    const { element } = (await browser.start()).render(AtFirst);
    expect([...element.children].map((each) => each.checkVisibility())).toEqual([
      false,
      false,
      true,
      true,
    ]);
    expect(element.getAnimations({ subtree: true })).toEqual([]);
  });

  it('collapse the width on request, down to nothing', async () => {
    const { box, set } = await open(Collapsing);
    set({ horizontal: true, hidden: true });
    box.getAnimations()[0].currentTime = 59_999;
    expect(box.offsetWidth).toBeLessThan(3);
    expect(box.offsetHeight).toBeGreaterThan(100);
  });

  for (const [name, component, amount] of [
    ['hfCollapse', Collapsing, (box) => box.getBoundingClientRect().height],
    ['hfFade', Fading, (box) => 100 * getComputedStyle(box).opacity],
  ]) {
    describe(name, () => {
      it('hides gradually, and comes back as it was', async () => {
        const { page, box, set, display, halfway, finish } = await open(component);
        const [full, html] = [amount(box), box.cloneNode().style.cssText];
        set({ hidden: true });
        halfway();
        expect(amount(box)).toBeCloseTo(full / 2, -1);
        finish();
        await until(() => display() === 'none');
        set({ hidden: false });
        expect(amount(box)).toBe(0);
        finish();
        await until(() => page.events.length === 2);
        expect([amount(box), display(), box.style.cssText]).toEqual([full, 'flex', html]);
        expect(page.events).toEqual(['hidden', 'shown']);
      });

      it('turns round from where it is', async () => {
        const { page, box, set, halfway, finish } = await open(component);
        set({ hidden: true });
        halfway();
        const reached = amount(box);
        set({ hidden: false });
        expect(amount(box)).toBeCloseTo(reached, 0);
        finish();
        await until(() => page.events.length);
        expect(page.events).toEqual(['shown']);
      });

      it('takes its content out of the tab order as soon as it starts to hide', async () => {
        const { set, input } = await open(component);
        set({ hidden: true });
        input.focus();
        expect(document.activeElement).not.toBe(input);
        set({ hidden: false });
        input.focus();
        expect(document.activeElement).toBe(input);
      });

      it('does not animate a state that arrives together with hfAnimate', async () => {
        const { box, set, display } = await open(component);
        set({ animate: false });
        set({ animate: true, hidden: true });
        expect(display()).toBe('none');
        set({ hidden: false });
        expect(box.getAnimations().length).toBe(1);
      });

      it('does not animate under reduced motion', async () => {
        const { page, box, set, display } = await open(component);
        spyOn(window, 'matchMedia').and.returnValue({ matches: true });
        set({ hidden: true });
        expect(display()).toBe('none');
        set({ hidden: false });
        expect([box.getAnimations(), page.events]).toEqual([[], ['hidden', 'shown']]);
      });

      it('hands the focus to its toggle, also if the focused content is removed', async () => {
        const { set } = await open(component);
        button('Before').focus();
        button('Inside').focus();
        set({ hidden: true });
        expect(await focusReaches('Toggle')).toBeTrue();
      });

      it('hands it back to where it came from, or else to the next control', async () => {
        const { set, input } = await open(component);
        button('Before').focus();
        input.focus();
        set({ controls: null, hidden: true });
        await focusReaches('Before');
        set({ hidden: false });
        input.focus();
        button('Before').remove();
        set({ hidden: true });
        expect(await focusReaches('After')).toBeTrue();
      });

      it('leaves alone a focus that is elsewhere', async () => {
        const { set, display } = await open(component);
        button('After').focus();
        set({ duration: 1, hidden: true });
        await until(() => display() === 'none');
        expect(document.activeElement).toBe(button('After'));
      });

      it('ends in the last state, with what was typed, after any run of changes', async () => {
        const { box, set, page, display, finish, input } = await open(component);
        input.value = 'typed';
        const frame = () => new Promise(requestAnimationFrame);
        const toggle = () => set({ hidden: !page.hidden() });
        const steps = {
          toggle,
          again: toggle,
          finish,
          frame,
          animate: () => set({ animate: !page.animate() }),
        };
        await fc.assert(
          fc.asyncProperty(fc.array(fc.constantFrom(...Object.keys(steps))), async (run) => {
            for (const step of run) await steps[step]();
            finish();
            await until(() => !box.inert && !box.getAnimations().length);
            expect([display(), input.value]).toEqual([page.hidden() ? 'none' : 'flex', 'typed']);
          }),
          { seed: 7, numRuns: 40 },
        );
      });

      it('refuses a duration that is not one', async () => {
        const { set } = await open(component);
        expect(() => set({ duration: 'slow' })).toThrowError(/hfDuration is "slow"/);
        set({ duration: 0 });
      });
    });
  }
});
