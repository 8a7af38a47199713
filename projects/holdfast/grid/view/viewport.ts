import {
  afterRenderEffect,
  computed,
  DestroyRef,
  inject,
  Injectable,
  NgZone,
  signal,
  untracked,
} from '@angular/core';
import { DETAILS } from '../columns/column';
import { Columns } from '../columns/columns';
import { Lines } from '../data/lines';
import { GridInputs } from '../grid-inputs';
import { Cursor, Position } from '../state/cursor';
import { Store } from '../state/store';
import { Geometry } from './geometry';
import { MAX_HEIGHT, rescale } from './scroll-scale';

/** A longer step comes from the scrollbar. A shorter one moves the rows by just that much. */
const LONGEST_STEP = 3000;
const REST_MS = 150;

interface Anchor {
  readonly top: number;
  readonly offset: number;
}

const clamp = (value: number, most: number) => Math.max(Math.min(value, most), 0);

/**
 * The scroll position. It is kept as a line and an offset into it, so it holds when lines above
 * change their height, and when all of them are higher than an element can be.
 */
@Injectable()
export class Viewport {
  private readonly inputs = inject(GridInputs);
  private readonly store = inject(Store);
  private readonly lines = inject(Lines);
  private readonly columns = inject(Columns);
  private readonly cursor = inject(Cursor);
  private readonly zone = inject(NgZone);
  private readonly destroyRef = inject(DestroyRef);
  private readonly outerHeight = signal(0);
  private readonly scrollTop = signal(0);
  private scrollLeft = 0;
  private resting?: ReturnType<typeof setTimeout>;

  element?: HTMLElement;
  readonly anchor = signal<Anchor>({ top: 0, offset: 0 });
  /** From the start, in either direction of writing. */
  readonly left = signal(0);

  private readonly details = computed(
    () =>
      (this.inputs.detailTemplate() ? [...this.store.view().details] : [])
        .flatMap((id) => this.lines.indexOf(id) ?? [])
        .sort((a, b) => a - b),
    { equal: (a, b) => a.join() === b.join() },
  );

  readonly geometry = computed(() => {
    const { rowHeight, detailHeight } = this.inputs;
    if (!(rowHeight() >= 8 && detailHeight() >= 8)) {
      throw new RangeError("[holdfast] A grid's rowHeight and detailHeight are pixels, from 8.");
    }
    return new Geometry(this.lines.length(), rowHeight(), this.details(), detailHeight());
  });

  /** What is left for lines between the header and the footer. */
  readonly height = computed(() =>
    Math.max(this.outerHeight() - this.inputs.rowHeight() * (this.cursor.hasFooter() ? 2 : 1), 0),
  );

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
      this.columns.width();
      if (!this.resting) untracked(() => this.moveScrollbars());
    });
  }

  get isRtl(): boolean {
    return !!this.element && getComputedStyle(this.element).direction === 'rtl';
  }

  attach(element: HTMLElement): void {
    this.element = element;
    const measure = () => {
      // A hidden grid keeps its place, which the browser forgets.
      if (!element.clientHeight) return this.scrollTop.set((this.scrollLeft = 0));
      this.outerHeight.set(element.clientHeight);
      this.columns.room.set(element.clientWidth);
    };
    measure();
    this.zone.runOutsideAngular(() => {
      const observer = new ResizeObserver(() => (measure(), this.moveScrollbars()));
      observer.observe(element);
      element.addEventListener('scroll', () => this.onScroll(element), { passive: true });
      this.destroyRef.onDestroy(() => (observer.disconnect(), clearTimeout(this.resting)));
    });
  }

  scrollTo(anchor: Anchor, left = this.left()): void {
    this.anchor.set(anchor);
    this.left.set(left);
    this.moveScrollbars();
  }

  scrollBy(down: number, along = 0): void {
    const mostLeft = this.columns.width() - this.columns.room();
    this.scrollTo(this.anchorAt(this.top() + down), clamp(this.left() + along, mostLeft));
  }

  /** Scrolls as little as it takes to show a cell. */
  reveal({ row, column: id }: Position): void {
    const [geometry, column] = [this.geometry(), this.columns.find(id)];
    const step = (start: number, size: number, from: number, room: number) =>
      Math.min(start - from, Math.max(start + size - from - room, 0));
    const { rowHeight, detailHeight } = geometry;
    const [above, size] = id === DETAILS ? [rowHeight, detailHeight] : [0, rowHeight];
    const down =
      row < 0 ? 0 : step(geometry.offsetOf(row) + above, size, this.top(), this.height());
    const { start, end } = this.columns.covered();
    const room = this.columns.room() - start - end;
    const along =
      !column || column.sticks ? 0 : step(column.offset, column.width, this.left() + start, room);
    if (down || along) this.scrollBy(down, along);
  }

  /**
   * For a drag: the element nearest to a point, in the grid. It scrolls towards a point that is outside.
   *
   * @param isInBody Keeps to the lines between the header and the footer.
   */
  towards(x: number, y: number, isInBody = false): Element | null {
    const element = this.element as HTMLElement;
    const box = element.getBoundingClientRect();
    const [left, top] = [box.left + element.clientLeft, box.top + this.inputs.rowHeight()];
    const nearX = left + 1 + clamp(x - left - 1, element.clientWidth - 3);
    const height = Math.min(this.height(), this.geometry().height);
    const nearY = isInBody ? top + 2 + clamp(y - top - 2, height - 4) : y;
    if (nearX !== x || nearY !== y)
      this.scrollBy((y - nearY) / 2, (this.isRtl ? nearX - x : x - nearX) / 2);
    return element.ownerDocument.elementFromPoint(nearX, nearY);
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
    if (!element?.clientHeight) return;
    const top = rescale(this.top(), this.mostTop(), this.mostScroll());
    // A step whose event is yet to come is left to that event.
    if (Math.abs(top - this.scrollTop()) >= 1) {
      element.scrollTop = top;
      this.scrollTop.set(element.scrollTop);
    }
    if (Math.abs(this.left() - Math.abs(this.scrollLeft)) >= 1) {
      element.scrollLeft = this.isRtl ? -this.left() : this.left();
      this.scrollLeft = element.scrollLeft;
    }
  }
}
