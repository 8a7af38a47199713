import { Location } from '@angular/common';
import {
  afterEveryRender,
  afterNextRender,
  ElementRef,
  inject,
  Injectable,
  NgZone,
  OnDestroy,
  signal,
} from '@angular/core';
import { focusItself } from '../focus/focusing';
import { prefersReducedMotion } from '../reduced-motion';
import { SectionLayout, SLACK } from './section-layout';

/** What an anchor spy shares with its links. */
@Injectable()
export class SectionTracker implements OnDestroy {
  /** For each link, the id of its section. */
  readonly links = new Set<() => string>();
  readonly current = signal<string | null>(null);
  onChange?: (id: string | null) => void;

  private readonly host = inject<ElementRef<Element>>(ElementRef).nativeElement;
  private readonly zone = inject(NgZone);
  private readonly observed = new Set<Element>();
  private listening?: AbortController;
  private resizes?: ResizeObserver;
  private frame?: number;
  /** The fragment of the address, until its section has appeared or the person has acted. */
  private awaited?: string;
  /** A chosen section stays current on the way to it, and until the person scrolls away. */
  private chosen?: { id: string; distance: number };

  constructor() {
    const location = inject(Location);
    afterNextRender(() => {
      this.awaited = location.path(true).split('#')[1];
      this.zone.runOutsideAngular(() => this.listen());
    });
    afterEveryRender(() => this.schedule());
  }

  ngOnDestroy(): void {
    this.listening?.abort();
    this.resizes?.disconnect();
    if (this.frame) cancelAnimationFrame(this.frame);
  }

  goTo(id: string): void {
    const section = this.find(id);
    if (!section) {
      throw new Error(
        `[holdfast] hfAnchor leads to "${id}", but no element with that id is displayed. Give the section this id, or hide the link.`,
      );
    }
    focusItself(section, { preventScroll: true });
    this.scrollTo(section, prefersReducedMotion() ? 'instant' : 'smooth');
    this.measure();
  }

  private scrollTo(section: Element, behavior: ScrollBehavior): void {
    this.awaited = undefined;
    this.chosen = { id: section.id, distance: Infinity };
    const layout = new SectionLayout([section]);
    if (layout.isPage) return section.scrollIntoView({ behavior, block: 'start' });
    // scrollIntoView() would also pull the section to the top of the page, away from its links.
    layout.scroller.scrollIntoView({ behavior: 'instant', block: 'nearest' });
    layout.scroller.scrollTo({ behavior, top: layout.stopOf(section.id) });
  }

  private listen(): void {
    const schedule = () => this.schedule();
    this.resizes = new ResizeObserver(schedule);
    this.listening = new AbortController();
    // Scroll events do not bubble, but those of any container can be captured.
    const options = { capture: true, passive: true, signal: this.listening.signal };
    for (const root of new Set([this.host.ownerDocument, this.host.getRootNode()])) {
      root.addEventListener('scroll', schedule, options);
      root.addEventListener('scrollend', ({ target }) => this.measure(target), options);
    }
    for (const type of ['keydown', 'pointerdown', 'wheel']) {
      addEventListener(type, () => (this.awaited = undefined), options);
    }
    addEventListener('resize', schedule, options);
  }

  private schedule(): void {
    this.frame ??= this.zone.runOutsideAngular(() =>
      requestAnimationFrame(() => {
        this.frame = undefined;
        this.measure();
      }),
    );
  }

  /** @param rested What has just stopped scrolling. */
  private measure(rested?: EventTarget | null): void {
    const sections = [...new Set([...this.links].flatMap((link) => this.find(link()) ?? []))];
    if (!sections.length) return this.show(null);
    const named = sections.find(
      ({ id }) => this.awaited === id || this.awaited === encodeURIComponent(id),
    );
    if (named) this.scrollTo(named, 'instant');

    const layout = new SectionLayout(sections);
    const { scroller } = layout;
    this.observe([scroller, ...sections]);
    if (this.chosen) {
      const hasRested = rested === (layout.isPage ? scroller.ownerDocument : scroller);
      const distance = Math.abs(layout.stopOf(this.chosen.id) - scroller.scrollTop);
      const allowed = hasRested ? 0 : this.chosen.distance;
      if (distance - allowed <= SLACK) this.chosen.distance = Math.min(distance, allowed);
      else this.chosen = undefined;
    }
    this.show(this.chosen?.id ?? layout.current());
  }

  private show(id: string | null): void {
    if (id === this.current()) return;
    this.zone.run(() => {
      this.current.set(id);
      this.onChange?.(id);
    });
  }

  private find(id: string): HTMLElement | undefined {
    const root = this.host.getRootNode() as Partial<NonElementParentNode>;
    const section = root.getElementById?.(id) ?? this.host.ownerDocument.getElementById(id);
    return section?.getClientRects().length ? (section as HTMLElement) : undefined;
  }

  private observe(elements: readonly Element[]): void {
    const { observed, resizes } = this;
    if (elements.length === observed.size && elements.every((each) => observed.has(each))) return;
    resizes?.disconnect();
    observed.clear();
    for (const element of elements) {
      observed.add(element);
      resizes?.observe(element);
    }
  }
}
