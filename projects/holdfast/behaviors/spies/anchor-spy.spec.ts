import { Location } from '@angular/common';
import { Component, signal } from '@angular/core';
import { Anchor, AnchorSpy } from 'ngx-holdfast/behaviors';
import { until, useApplications } from '../../spec-support/application';

@Component({
  imports: [Anchor, AnchorSpy],
  template: `
    <nav (hfAnchorSpy)="events.push($event)">
      @for (id of ['one', 'two', 'größe', 'last', 'late']; track id) {
        <a [hfAnchor]="id">{{ id }}</a>
      }
    </nav>
    <div
      id="box"
      [style]="inBox() ? 'height: 300px; overflow: auto; scroll-padding-top: 20px' : ''"
    >
      <div id="one" style="height: 1200px"></div>
      <div id="two" style="height: 1200px; scroll-margin-top: 10px"></div>
      <div id="größe" style="height: 60px"></div>
      <div id="last" style="height: 60px"></div>
      @if (late()) {
        <div id="late" style="height: 60px"></div>
      }
    </div>
  `,
})
class Page {
  inBox = signal(true);
  late = signal(false);
  events = [];
}

@Component({ imports: [Anchor], template: `<a hfAnchor="one">One</a>` })
class Stray {}

describe('hfAnchorSpy', () => {
  const browser = useApplications();
  let app, view;
  const link = (id) => [...view.element.querySelectorAll('a')].find((a) => a.textContent === id);
  const marked = () =>
    [...view.element.querySelectorAll('[aria-current=location]')].map((a) => a.textContent).join();
  const marks = async (id) => expect(await until(() => marked() === id, id)).toBeTrue();
  const frame = () => new Promise(requestAnimationFrame);

  async function open(url = '/orders?page=2') {
    app = await browser.start();
    app.get(Location).go(url);
    view = app.render(Page);
  }
  afterEach(() => scrollTo(0, 0));

  for (const inBox of [true, false]) {
    describe(inBox ? 'in a container' : 'on the page', () => {
      let scroller;
      const end = () => scroller.scrollHeight - scroller.clientHeight;

      beforeEach(async () => {
        await open();
        view.instance.inBox.set(inBox);
        app.ref.tick();
        scroller = inBox ? view.find('#box') : document.scrollingElement;
        await marks('one');
      });

      it('gives each section its turn, also the short ones at the end', async () => {
        for (let top = 0; top < end() + 25; top += top < end() - 200 ? 100 : 25) {
          scroller.scrollTop = top;
          await frame();
        }
        await marks('last');
        expect(view.instance.events).toEqual(['one', 'two', 'größe', 'last']);
      });

      it('keeps a chosen section current and focused, until the person scrolls away', async () => {
        link('größe').click();
        await until(() => scroller.scrollTop >= end() - 1);
        await frame();
        await frame();
        expect([view.instance.events, document.activeElement.id]).toEqual([
          ['one', 'größe'],
          'größe',
        ]);
        scroller.scrollTop = 0;
        await marks('one');
      });
    });
  }

  it('jumps under reduced motion, and respects scroll padding and margin', async () => {
    await open();
    spyOn(window, 'matchMedia').and.returnValue({ matches: true });
    link('two').click();
    expect(view.find('#box').scrollTop).toBe(1170);
  });

  it('writes the whole address into each link, and follows navigation', async () => {
    await open();
    expect(link('größe').getAttribute('href')).toBe('/orders?page=2#gr%C3%B6%C3%9Fe');
    app.get(Location).go('/other');
    await until(() => link('one').getAttribute('href') === '/other#one');
  });

  it('leaves a click with a modifier to the browser', async () => {
    await open();
    let wasTaken;
    view.element.addEventListener('click', (event) => {
      wasTaken = event.defaultPrevented;
      event.preventDefault();
    });
    link('two').dispatchEvent(
      new MouseEvent('click', { ctrlKey: true, bubbles: true, cancelable: true }),
    );
    expect(wasTaken).toBeFalse();
  });

  it('goes to the section in the address, also if that appears later', async () => {
    await open('/orders#late');
    await marks('one');
    view.instance.late.set(true);
    await marks('late');
    expect(view.find('#box').scrollTop).toBeGreaterThan(2000);
  });

  it('names a missing section, and a missing spy', async () => {
    await open();
    link('late').click();
    expect(app.errors[0].message).toMatch(/leads to "late"/);
    expect(() => app.render(Stray)).toThrowError(/outside any hfAnchorSpy/);
  });
});
