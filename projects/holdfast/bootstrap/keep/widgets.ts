import { NgbAccordionDirective, NgbAccordionItem } from '@ng-bootstrap/ng-bootstrap/accordion';
import { NgbCarousel, NgbSlideEventSource } from '@ng-bootstrap/ng-bootstrap/carousel';
import { NgbNav } from '@ng-bootstrap/ng-bootstrap/nav';
import { EMPTY, filter, map, merge, Observable } from 'rxjs';

/** What is active in a widget of ng-bootstrap. */
export interface Widget {
  /** What the person or the application makes active. */
  readonly chosen: Observable<unknown>;
  /** Before the first render, so that the default never shows. */
  start?(value: unknown): void;
  show(value: unknown): void;
  /** Emits when `show` should be tried again. Ask once the content exists. */
  retries(): Observable<unknown>;
}

export function tabs(nav: NgbNav): Widget {
  return {
    chosen: nav.activeIdChange,
    start: (id) => (nav.activeId = id ?? undefined),
    show(id) {
      const enabled = nav.items.filter(({ disabled }) => !disabled);
      const item = enabled.find((each) => each.id === id) ?? enabled.at(0);
      if (item) nav.select(item.id);
    },
    retries: () => nav.items.changes,
  };
}

export function slides(carousel: NgbCarousel): Widget {
  let wasRefused = false;
  return {
    // A timer would write for ever, and start a finished task anew.
    chosen: carousel.slide.pipe(
      filter(({ source }) => source !== NgbSlideEventSource.TIMER),
      map(({ current }) => current),
    ),
    start: (id) => (carousel.activeId = id as string),
    show(id) {
      const slide = carousel.slides.find((each) => each.id === id) ?? carousel.slides.get(0);
      if (slide) carousel.select(slide.id);
      // A carousel ignores `select` while it moves.
      wasRefused = !!slide && carousel.activeId !== slide.id;
    },
    retries: () => merge(carousel.slides.changes, carousel.slid.pipe(filter(() => wasRefused))),
  };
}

export function panels(
  accordion: NgbAccordionDirective,
  items: () => readonly NgbAccordionItem[],
): Widget {
  let absent: unknown[] = [];
  let isFirst = true;
  const open = () => items().flatMap(({ id, collapsed }) => (collapsed ? [] : id));
  return {
    chosen: merge(accordion.show, accordion.hide).pipe(map(() => [...absent, ...open()])),
    show(value) {
      const ids: unknown[] = [value ?? []].flat();
      const { animation } = accordion;
      absent = ids.filter((id) => !items().some((item) => item.id === id));
      accordion.animation &&= !isFirst;
      for (const item of items()) item.collapsed = !ids.includes(item.id);
      accordion.animation = animation;
      isFirst = false;
    },
    retries: () => EMPTY,
  };
}
