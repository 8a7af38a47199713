import {
  afterRenderEffect,
  booleanAttribute,
  computed,
  Directive,
  ElementRef,
  inject,
  input,
  OnChanges,
  OnDestroy,
  output,
  signal,
  untracked,
} from '@angular/core';
import { focusedElement, focusNear, holdsFocus, isPresent, tryFocus } from '../focus/focusing';
import { numberUpTo } from '../number-up-to';
import { prefersReducedMotion } from '../reduced-motion';
import { undisplayWhile } from './undisplay-while';

/** Shows and hides its element. A subclass says when, and what the way between looks like. */
@Directive({
  host: {
    // Besides the style, which a Content Security Policy can block in a server's HTML.
    '[attr.hidden]': 'isGone() ? "" : null',
    '(focusin)': 'enter($event)',
  },
})
export abstract class Transition implements OnChanges, OnDestroy {
  /** In milliseconds. */
  readonly hfDuration = input(200, { transform: numberUpTo(60_000, 'hfDuration') });
  /** A change is animated only if this was true before it, and still is. */
  readonly hfAnimate = input(true, { transform: booleanAttribute });
  /** It has come to rest, fully shown. */
  readonly hfShown = output();
  /** It has come to rest, hidden. */
  readonly hfHidden = output();

  protected readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  protected readonly isGone = computed(() => this.shouldHide() && !this.isOnScreen());

  private readonly isOnScreen = signal(false);
  private rendered?: { hidden: boolean; animated: boolean };
  private animation?: Animation;
  private isLeaving = false;
  private madeInert = false;
  private hadFocus = false;
  private focusCameFrom: HTMLElement | null = null;

  constructor() {
    undisplayWhile(this.host, this.isGone);
    afterRenderEffect(() => {
      const [hidden, animated, gone] = [this.shouldHide(), this.hfAnimate(), this.isGone()];
      untracked(() => {
        const before = this.rendered;
        this.rendered = { hidden, animated };
        if (!hidden) this.isOnScreen.set(true);
        if (before && before.hidden !== hidden) this.turn(hidden, before.animated && animated);
        else if (gone && this.isLeaving) this.rest();
      });
    });
  }

  protected abstract shouldHide(): boolean;

  /** Gives the effect its keyframes, from hidden to shown. */
  protected abstract shape(effect: KeyframeEffect): void;

  ngOnChanges(): void {
    // The same render may remove the content that has the focus.
    this.hadFocus = !!this.rendered && holdsFocus(this.host);
  }

  ngOnDestroy(): void {
    this.stop();
  }

  protected enter({ relatedTarget }: FocusEvent): void {
    const from = relatedTarget as HTMLElement | null;
    if (!this.host.contains(from)) this.focusCameFrom = from;
  }

  private turn(hidden: boolean, animated: boolean): void {
    this.isLeaving = hidden;
    this.setInert(false);
    const moves =
      animated && this.hfDuration() > 0 && !prefersReducedMotion() && isPresent(this.host);
    this.setInert(hidden);
    if (hidden) this.rescueFocus();

    if (!moves) this.arrive();
    else if (this.animation) this.animation.reverse();
    else this.start(hidden);
  }

  private start(hidden: boolean): void {
    this.animation = this.host.animate(null, {
      duration: this.hfDuration(),
      direction: hidden ? 'reverse' : 'normal',
      easing: 'ease-in-out',
      fill: 'both',
    });
    this.shape(this.animation.effect as KeyframeEffect);
    this.animation.onfinish = this.animation.oncancel = () => this.arrive();
  }

  private arrive(): void {
    // The last frame must hold until `display: none` is rendered.
    if (this.isLeaving) return this.isOnScreen.set(false);
    const hasMoved = !!this.animation;
    this.stop();
    if (hasMoved && holdsFocus(this.host)) {
      // It was focused, and scrolled to, before it had its place.
      focusedElement(this.host.ownerDocument)?.scrollIntoView({ block: 'nearest' });
    }
    this.hfShown.emit();
  }

  private rest(): void {
    this.isLeaving = false;
    this.stop();
    this.setInert(false);
    this.hfHidden.emit();
  }

  private stop(): void {
    if (!this.animation) return;
    this.animation.onfinish = this.animation.oncancel = null;
    this.animation.cancel();
    this.animation = undefined;
  }

  /** Leaves alone an `inert` that the application has set. */
  private setInert(inert: boolean): void {
    if (inert ? this.host.inert : !this.madeInert) return;
    this.host.inert = this.madeInert = inert;
  }

  private rescueFocus(): void {
    const { host, hadFocus } = this;
    // Whatever else moves the focus in this render, such as hfRestoreFocus, knows better.
    queueMicrotask(() => {
      const isLost = holdsFocus(host) || (hadFocus && !focusedElement(host.ownerDocument));
      if (isLost && host.isConnected && this.shouldHide()) leave(host, this.focusCameFrom);
    });
  }
}

/** Moves the focus to the element's toggle, or else to where it came from, or else to a neighbour. */
function leave(element: HTMLElement, from: HTMLElement | null): void {
  const root = element.getRootNode() as ParentNode;
  const selector = `[aria-controls~="${CSS.escape(element.id)}"]`;
  const toggles = [...root.querySelectorAll<HTMLElement>(selector)];
  const candidates = from && toggles.includes(from) ? [from, ...toggles] : [...toggles, from];
  if (!candidates.some(tryFocus)) focusNear(element);
}
