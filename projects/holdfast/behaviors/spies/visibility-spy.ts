import {
  afterRenderEffect,
  booleanAttribute,
  Directive,
  ElementRef,
  inject,
  input,
  output,
  signal,
} from '@angular/core';
import { numberUpTo } from '../number-up-to';

/** Layout works in fractions of a pixel, so an element that is wholly in view can fall short of 1. */
const ALL = 0.99;

/**
 * Tells whether an element is in view.
 *
 * ```html
 * <p (hfVisibilitySpy)="$event && loadMore()" hfMargin="200px"></p>
 * <p hfVisibilitySpy #spy="hfVisibilitySpy" [class.lit]="spy.visible()"></p>
 * ```
 */
@Directive({ selector: '[hfVisibilitySpy]', exportAs: 'hfVisibilitySpy' })
export class VisibilitySpy {
  /** The share of the element that must be in view, from 0 (any of it) to 1. */
  readonly hfThreshold = input(0, { transform: numberUpTo(1, 'hfThreshold') });
  /** The ancestor whose box counts as the view. By default, the viewport. */
  readonly hfRoot = input<Element | null>();
  /** Grows or shrinks the view, in px or %, written like a CSS margin. */
  readonly hfMargin = input('0px');
  /** Stops watching once it has been in view. */
  readonly hfOnce = input(false, { transform: booleanAttribute });
  /** Each change of `visible`. */
  readonly hfVisibilitySpy = output<boolean>();

  private readonly state = signal(false);
  /** False until it is measured, and on a server. */
  readonly visible = this.state.asReadonly();

  constructor() {
    const host = inject<ElementRef<Element>>(ElementRef).nativeElement;
    afterRenderEffect((onCleanup) => {
      if (this.hfOnce() && this.state()) return;
      const threshold = Math.min(this.hfThreshold(), ALL);
      const observer = new IntersectionObserver(
        (entries) => {
          for (const { isIntersecting, intersectionRatio } of entries) {
            this.report(isIntersecting && intersectionRatio >= threshold);
          }
        },
        { threshold, root: this.hfRoot(), rootMargin: this.hfMargin() },
      );
      observer.observe(host);
      onCleanup(() => observer.disconnect());
    });
  }

  private report(visible: boolean): void {
    if (visible === this.state() || (this.hfOnce() && !visible)) return;
    this.state.set(visible);
    this.hfVisibilitySpy.emit(visible);
  }
}
