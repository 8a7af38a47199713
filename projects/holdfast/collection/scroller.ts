import {
  afterRenderEffect,
  computed,
  DestroyRef,
  inject,
  NgZone,
  signal,
  Signal,
  untracked,
} from '@angular/core';
import { MAX_HEIGHT, rescale } from './scroll-scale';

/** A longer step comes from the scrollbar. A shorter one moves the lines by just that much. */
const LONGEST_STEP = 3000;
const REST_MS = 150;
/** Rendered beyond each edge, so that scrolling shows no gap before the next frame. */
const EXTRA_LINES = 6;

/** The first line on screen, and how many of its pixels are above the edge. */
export interface Anchor {
  readonly top: number;
  readonly offset: number;
}

/** Where lines are, in pixels from the first. */
export interface LineGeometry {
  readonly count: number;
  readonly height: number;
  offsetOf(line: number): number;
  lineAt(offset: number): number;
}

export const clamp = (value: number, most: number): number => Math.max(Math.min(value, most), 0);

/** How far to scroll, at least, to show what lies at `start`, in a window that begins at `from`. */
export function stepTo(start: number, size: number, from: number, room: number): number {
  return Math.min(start - from, Math.max(start + size - from - room, 0));
}

/**
 * A scroll position. It is kept as a line and an offset into it, so it holds when lines above change
 * their height, and when all of them are higher than an element can be.
 */
export abstract class Scroller {
  private readonly zone = inject(NgZone);
  private readonly destroyRef = inject(DestroyRef);
  private readonly scrollTop = signal(0);
  private scrollLeft = 0;
  /** They wait until the first lines have been painted. */
  private readonly extraLines = signal(0);
  private resting?: ReturnType<typeof setTimeout>;

  protected readonly outerHeight = signal(0);

  element?: HTMLElement;
  readonly anchor = signal<Anchor>({ top: 0, offset: 0 });
  /** From the start, in either direction of writing. */
  readonly left = signal(0);

  abstract readonly geometry: Signal<LineGeometry>;
  /** Of the part that shows lines. */
  abstract readonly height: Signal<number>;
  /** Of the lines. */
  protected abstract readonly width: Signal<number>;

  readonly bodyHeight = computed(() => Math.min(this.geometry().height, MAX_HEIGHT));
  private readonly mostTop = computed(() => Math.max(this.geometry().height - this.height(), 0));
  private readonly mostScroll = computed(() => Math.max(this.bodyHeight() - this.height(), 0));

  /** How many pixels of lines are above the edge. */
  readonly top = computed(() => {
    const { top, offset } = this.anchor();
    return clamp(this.geometry().offsetOf(top) + offset, this.mostTop());
  });

  /** How far above its true offset each line is drawn. */
  readonly shift = computed(() => Math.round(this.top() - this.scrollTop()));

  constructor() {
    afterRenderEffect(() => {
      this.mostTop();
      this.width();
      if (!this.resting) untracked(() => this.moveScrollbars());
    });
    afterRenderEffect((onCleanup) => {
      if (this.extraLines() || !this.geometry().count) return;
      let frame = requestAnimationFrame(() => {
        frame = requestAnimationFrame(() => this.extraLines.set(EXTRA_LINES));
      });
      onCleanup(() => cancelAnimationFrame(frame));
    });
  }

  get isRtl(): boolean {
    return !!this.element && getComputedStyle(this.element).direction === 'rtl';
  }

  /** @param onWidth Is told the width of the element's inside. */
  attach(element: HTMLElement, onWidth?: (width: number) => void): void {
    this.element = element;
    const measure = () => {
      // A hidden element keeps its place, which the browser forgets.
      if (!element.clientHeight) return this.scrollTop.set((this.scrollLeft = 0));
      this.outerHeight.set(element.clientHeight);
      onWidth?.(element.clientWidth);
    };
    measure();
    this.zone.runOutsideAngular(() => {
      const observer = new ResizeObserver(() => (measure(), this.moveScrollbars()));
      observer.observe(element);
      element.addEventListener('scroll', () => this.onScroll(element), { passive: true });
      this.destroyRef.onDestroy(() => (observer.disconnect(), clearTimeout(this.resting)));
    });
  }

  /** The lines on screen, and one more wherever it is, which holds the focus. Reactive. */
  linesWith(kept: number): number[] {
    const [geometry, top, extra] = [this.geometry(), this.top(), this.extraLines()];
    const first = Math.max(geometry.lineAt(top) - extra, 0);
    // With no height, as on a server, there are still a few.
    const end = geometry.lineAt(top + this.height()) + 1 + (this.height() ? extra : EXTRA_LINES);
    const lines = Array.from(
      { length: Math.min(end, geometry.count) - first },
      (_, at) => first + at,
    );
    if (kept >= 0 && kept < first) lines.unshift(kept);
    else if (kept >= end) lines.push(kept);
    return lines;
  }

  scrollTo(anchor: Anchor, left = this.left()): void {
    this.anchor.set(anchor);
    this.left.set(left);
    this.moveScrollbars();
  }

  scrollBy(down: number, along = 0): void {
    const mostLeft = this.width() - (this.element?.clientWidth ?? 0);
    this.scrollTo(this.anchorAt(this.top() + down), clamp(this.left() + along, mostLeft));
  }

  private anchorAt(pixels: number): Anchor {
    const [geometry, wanted] = [this.geometry(), clamp(pixels, this.mostTop())];
    const top = geometry.lineAt(wanted);
    return { top, offset: wanted - geometry.offsetOf(top) };
  }

  private onScroll({ scrollTop, scrollLeft, clientHeight }: HTMLElement): void {
    if (!clientHeight) return;
    if (scrollLeft !== this.scrollLeft) this.left.set(Math.abs((this.scrollLeft = scrollLeft)));
    const [step, most] = [scrollTop - this.scrollTop(), this.mostScroll()];
    if (!step) return;
    const isJump = Math.abs(step) > LONGEST_STEP || scrollTop < 1 || scrollTop > most - 1;
    const top = isJump ? rescale(scrollTop, most, this.mostTop()) : this.top() + step;
    this.anchor.set(this.anchorAt(top));
    this.scrollTop.set(scrollTop);
    // Moving the scrollbar now would stop a fling.
    clearTimeout(this.resting);
    this.resting = setTimeout(() => ((this.resting = undefined), this.moveScrollbars()), REST_MS);
  }

  private moveScrollbars(): void {
    const { element } = this;
    if (!element) return;
    const top = rescale(this.top(), this.mostTop(), this.mostScroll());
    // A step whose event is yet to come is left to that event. Reading the height forces a layout.
    if (Math.abs(top - this.scrollTop()) >= 1 && element.clientHeight) {
      element.scrollTop = top;
      this.scrollTop.set(element.scrollTop);
    }
    if (Math.abs(this.left() - Math.abs(this.scrollLeft)) >= 1 && element.clientHeight) {
      element.scrollLeft = this.isRtl ? -this.left() : this.left();
      this.scrollLeft = element.scrollLeft;
    }
  }
}
