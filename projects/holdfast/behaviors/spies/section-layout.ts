/** Scroll positions are rounded, and boxes are not. */
export const SLACK = 2;

/** Where sections lie in the container that scrolls them, at one moment. */
export class SectionLayout {
  readonly scroller: Element;
  readonly isPage: boolean;
  /** From the top down, each section with the scroll position that brings it to the top. */
  private readonly stops: { id: string; at: number }[];
  private readonly end: number;

  /** There must be at least one section. */
  constructor(sections: readonly Element[]) {
    const scroller = (this.scroller = verticalScrollerOf(sections[0]));
    this.isPage = scroller === scroller.ownerDocument.scrollingElement;
    const edge = this.isPage ? 0 : scroller.getBoundingClientRect().top + scroller.clientTop;
    const padding = getComputedStyle(scroller).scrollPaddingTop;
    const unit = padding.endsWith('%') ? scroller.clientHeight / 100 : 1;
    const origin = edge + (parseFloat(padding) || 0) * unit - scroller.scrollTop;

    this.end = scroller.scrollHeight - scroller.clientHeight;
    this.stops = sections
      .map((section) => {
        const margin = parseFloat(getComputedStyle(section).scrollMarginTop) || 0;
        return { id: section.id, at: section.getBoundingClientRect().top - margin - origin };
      })
      .sort((a, b) => a.at - b.at);
  }

  /** The last section that has passed the top, or else the first if it is in view. */
  current(): string | null {
    const line = this.readingLine();
    const passed = this.stops.filter(({ at }) => at <= line + SLACK).at(-1);
    const [first] = this.stops;
    const bottom = this.scroller.scrollTop + this.scroller.clientHeight;
    return passed?.id ?? (first.at < bottom ? first.id : null);
  }

  /** The scroll position that comes closest to a section. `NaN` for one that is not there. */
  stopOf(id: string): number {
    const at = this.stops.find((stop) => stop.id === id)?.at ?? NaN;
    return Math.max(0, Math.min(at, this.end));
  }

  /** The last sections may never reach the top. So on the final stretch the line moves down to meet them. */
  private readingLine(): number {
    const top = this.scroller.scrollTop;
    const shortfall = this.stops[this.stops.length - 1].at - this.end;
    const stretch = Math.min(shortfall, this.end);
    if (stretch <= 0) return top;
    return top + shortfall * Math.max(0, 1 - (this.end - top) / stretch);
  }
}

function verticalScrollerOf(element: Element): Element {
  const { body, documentElement, scrollingElement } = element.ownerDocument;
  // The body's overflow belongs to the page, unless the root has one of its own.
  const page = getComputedStyle(documentElement).overflowY === 'visible' ? body : documentElement;
  for (let box = parentOf(element); box && box !== page; box = parentOf(box)) {
    const scrolls = /auto|scroll/.test(getComputedStyle(box).overflowY);
    if (scrolls && box.scrollHeight > box.clientHeight) return box;
  }
  return scrollingElement ?? documentElement;
}

function parentOf(element: Element): Element | undefined {
  return element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot).host;
}
