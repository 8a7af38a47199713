import { Component, signal } from '@angular/core';
import { VisibilitySpy } from 'ngx-holdfast/behaviors';
import { until, useApplications } from '../../spec-support/application';

@Component({
  imports: [VisibilitySpy],
  template: `
    <div id="box" #box style="position: fixed; top: 0; height: 100px; overflow: auto">
      <div style="height: 300px"></div>
      <div
        style="height: 50px"
        #spy="hfVisibilitySpy"
        (hfVisibilitySpy)="events.push($event)"
        [hfThreshold]="threshold()"
        [hfOnce]="once()"
        [hfRoot]="margin() ? box : null"
        [hfMargin]="margin() || '0px'"
      >
        {{ spy.visible() ? 'in view' : 'away' }}
      </div>
    </div>
  `,
})
class Page {
  threshold = signal(0);
  once = signal(false);
  margin = signal('');
  events = [];
}

describe('hfVisibilitySpy', () => {
  const browser = useApplications();
  let app, view, page;

  /** Scrolls, and waits until observers have been told. */
  async function scroll(top) {
    app.ref.tick();
    view.find('#box').scrollTop = top;
    for (let round = 0; round < 2; round++) {
      await new Promise((resolve) => {
        const observer = new IntersectionObserver(() => resolve(observer.disconnect()));
        observer.observe(view.element);
      });
    }
  }

  beforeEach(async () => {
    app = await browser.start();
    view = app.render(Page);
    page = view.instance;
  });

  it('reports entering and leaving', async () => {
    await scroll(210);
    await view.shows('in view');
    await scroll(0);
    await view.shows('away');
    expect(page.events).toEqual([true, false]);
  });

  it('waits for the threshold', async () => {
    page.threshold.set(1);
    await scroll(230);
    expect(page.events).toEqual([]);
    await scroll(250);
    expect(page.events).toEqual([true]);
  });

  it('looks ahead by a margin around its root', async () => {
    page.margin.set('250px');
    expect(await until(() => page.events[0])).toBeTrue();
  });

  it('can stop after the first sight', async () => {
    page.once.set(true);
    for (const top of [250, 0, 250]) await scroll(top);
    expect(page.events).toEqual([true]);
  });

  it('refuses a threshold above 1', () => {
    page.threshold.set(50);
    expect(() => app.ref.tick()).toThrowError(/hfThreshold is "50". Give a number from 0 to 1/);
  });
});
