import { ChangeDetectionStrategy, Component, signal, viewChild } from '@angular/core';
import { NgbAccordionModule } from '@ng-bootstrap/ng-bootstrap/accordion';
import { NgbCarousel, NgbCarouselModule } from '@ng-bootstrap/ng-bootstrap/carousel';
import { NgbNavModule } from '@ng-bootstrap/ng-bootstrap/nav';
import { defineTask, injectTask } from 'ngx-holdfast';
import { Keep } from 'ngx-holdfast/bootstrap';
import { button, until, useApplications } from '../../spec-support/application';

const VIEW = defineTask({
  key: 'view',
  create: () => ({ tab: null, panels: [], slide: null }),
  view: ['tab', 'panels', 'slide'],
});

@Component({
  imports: [Keep, NgbAccordionModule, NgbCarouselModule, NgbNavModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ul #nav="ngbNav" ngbNav [(hfKeep)]="state.tab">
      @for (id of ids(); track id) {
        <li [ngbNavItem]="id">
          <button ngbNavLink>Tab {{ id }}</button>
          <ng-template ngbNavContent>{{ id }}</ng-template>
        </li>
      }
    </ul>
    <div [ngbNavOutlet]="nav"></div>
    <div ngbAccordion [(hfKeep)]="state.panels">
      @for (id of ids(); track id) {
        <div [ngbAccordionItem]="id">
          <h2 ngbAccordionHeader>
            <button ngbAccordionButton>Panel {{ id }}</button>
          </h2>
          <div ngbAccordionCollapse>
            <div ngbAccordionBody>
              <ng-template>{{ id }}</ng-template>
            </div>
          </div>
        </div>
      }
    </div>
    <ngb-carousel [interval]="0" [(hfKeep)]="state.slide">
      @for (id of ids(); track id) {
        <ng-template ngbSlide [id]="id" />
      }
    </ngb-carousel>
  `,
})
class Page {
  state = injectTask(VIEW);
  ids = signal(['a', 'b', 'c']);
  carousel = viewChild(NgbCarousel);
}

@Component({ imports: [Keep], template: '<p hfKeep="a"></p>' })
class Misplaced {}

describe('hfKeep', () => {
  const browser = useApplications();

  function open(app) {
    const { element, instance } = app.render(Page);
    const all = (selector) => [...element.querySelectorAll(selector)];
    const shown = () =>
      [
        all('.nav-link.active').map((each) => each.textContent.at(-1)),
        all('.tab-pane.active').map((each) => each.textContent),
        all('.accordion-collapse.show')
          .map((each) => each.textContent)
          .join(''),
        all('.carousel-item.active').map((each) => each.id.at(-1)),
      ].join();
    return { app, ...instance, shown, shows: (text) => until(() => shown() === text, text) };
  }

  it('brings back the tab, the panels and the slide at the first render, with a clean task', async () => {
    const { app, shows } = open(await browser.start());
    for (const name of ['Tab b', 'Panel a', 'Panel b', 'Panel c', 'Panel b']) button(name).click();
    document.querySelector('.carousel-control-prev').click();
    await shows('b,b,ac,c');
    const next = open(await app.reload());
    expect([next.shown(), next.app.tasks.isDirty()]).toEqual(['b,b,ac,c', false]);
    expect([...app.errors, ...next.app.errors]).toEqual([]);
  });

  it('follows the state, and goes back to the start at a finish', async () => {
    const { app, state, shows } = open(await browser.start());
    Object.assign(state, { tab: 'c', slide: 'b' }).panels.push('b');
    await shows('c,c,b,b');
    app.tasks.finish(VIEW);
    await shows('a,a,,a');
    expect([app.tasks.isRunning(VIEW), app.errors]).toEqual([false, []]);
  });

  it('shows the first item for one that is missing, until that arrives', async () => {
    const first = open(await browser.start());
    Object.assign(first.state, { tab: 'd', panels: ['d'], slide: 'd' });
    const { app, ids, shows } = open(await first.app.reload());
    await shows('a,a,,a');
    button('Panel a').click();
    ids.set(['a', 'd']);
    await shows('d,d,ad,d');
    expect(app.errors).toEqual([]);
  });

  it('does not store a slide that the timer has brought', async () => {
    const { state, carousel, shows } = open(await browser.start());
    carousel().next('timer');
    await shows('a,a,,b');
    expect(state.slide).toBeNull();
  });

  it('says so when it has no widget', async () => {
    const app = await browser.start();
    expect(() => app.render(Misplaced)).toThrowError(/no ngbNav, ngbAccordion or ngb-carousel/);
  });
});
