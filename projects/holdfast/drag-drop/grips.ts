import { inject, Injectable, NgZone } from '@angular/core';
import { Dragging, Origin } from './dragging';
import { awaitDrag } from './pointer-drag';

const CONTROLS = 'a[href], button, input, select, textarea, label, [contenteditable]';

/** An element that items are picked up in. */
export interface Grip {
  readonly element: HTMLElement;
  /** The item that an event's element is in. */
  find(target: Element): Origin | undefined;
  /** Whether a press starts a drag only on a handle. */
  needsHandle(): boolean;
  /** Whether Space picks up, with the focus on this element. Alt+Enter always does. */
  takesSpace(focused: Element): boolean;
  /** For a control with keys of its own, which would otherwise see them first. */
  readonly capturesKeys?: boolean;
}

/** Tells which presses and keys start a drag. */
@Injectable({ providedIn: 'root' })
export class Grips {
  private readonly dragging = inject(Dragging);
  private readonly ngZone = inject(NgZone);
  /** Events that an inner item has had, and an outer one must leave alone. */
  private readonly claimed = new WeakSet<Event>();

  listen(grip: Grip): void {
    const { element, capturesKeys } = grip;
    this.ngZone.runOutsideAngular(() => {
      element.addEventListener('pointerdown', (event) => this.onPress(grip, event));
      element.addEventListener('keydown', (event) => this.onKey(grip, event), capturesKeys);
      // A browser decides as a touch begins whether anything may keep that from scrolling.
      element.addEventListener('touchmove', (event) => this.onTouchMove(event), { passive: false });
    });
  }

  private onPress(grip: Grip, event: PointerEvent): void {
    const origin = this.claim(grip, event);
    if (!origin || event.button) return;
    const target = event.target as Element;
    const isHandle = grip.element.contains(target.closest('[data-hf-handle]'));
    const control = target.closest(CONTROLS);
    const isControl = control !== grip.element && grip.element.contains(control);
    if (!isHandle && (isControl || grip.needsHandle())) return;
    awaitDrag(event, isHandle, () => void this.dragging.start(origin, event));
  }

  private onKey(grip: Grip, event: KeyboardEvent): void {
    const target = event.target as Element;
    const isSpace =
      event.key === ' ' && !event.ctrlKey && !event.shiftKey && grip.takesSpace(target);
    const picksUp = isSpace || (event.key === 'Enter' && event.altKey);
    if (!picksUp || event.repeat || target.matches('input, select, textarea')) return;
    const origin = this.claim(grip, event);
    if (!origin) return;
    event.preventDefault();
    event.stopPropagation();
    void this.dragging.start(origin);
  }

  private onTouchMove(event: TouchEvent): void {
    if (this.dragging.isRunning() && event.cancelable) event.preventDefault();
  }

  private claim(grip: Grip, event: Event): Origin | undefined {
    if (this.claimed.has(event) || this.dragging.isRunning()) return undefined;
    const origin = grip.find(event.target as Element);
    if (origin) this.claimed.add(event);
    return origin;
  }
}
