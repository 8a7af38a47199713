import { LiveAnnouncer } from '@angular/cdk/a11y';
import { DestroyRef, DOCUMENT, ErrorHandler, inject, Injectable, NgZone } from '@angular/core';
import { ɵLocalization } from 'ngx-holdfast';
import { Dragged, Target } from './dragged';
import { followKeys } from './keyboard-drag';
import { Markers } from './markers';
import { awaitDrag, followPointer } from './pointer-drag';
import { Session } from './session';
import { injectDragTexts } from './texts';
import { labelOf, Zone } from './zone';

const CONTROLS = 'a[href], button, input, select, textarea, label, [contenteditable]';

/** An animation, which leaves the application's own styles as they are. */
const PICKED_UP = { outline: '2px dashed currentColor', outlineOffset: '-2px' };

/** The item that an event's element is in. */
export type Find = (element: Element) => { zone: Zone; index: number } | undefined;

export interface Grips {
  /** Whether a press starts a drag only on a handle. */
  needsHandle(): boolean;
  /** Whether Space picks up, with the focus on this element. Alt+Enter always does. */
  takesSpace(element: Element): boolean;
  /** For a control with keys of its own, which would otherwise see them first. */
  readonly capturesKeys?: boolean;
}

const byPlace = (a: Zone, b: Zone) =>
  a.host.element.compareDocumentPosition(b.host.element) & Node.DOCUMENT_POSITION_FOLLOWING
    ? -1
    : 1;

/** Knows the targets on the page, and runs one drag at a time. */
@Injectable({ providedIn: 'root' })
export class Dragging {
  private readonly document = inject(DOCUMENT);
  private readonly ngZone = inject(NgZone);
  private readonly announcer = inject(LiveAnnouncer);
  private readonly errors = inject(ErrorHandler);
  private readonly locale = inject(ɵLocalization).locale;
  private readonly texts = injectDragTexts();
  private readonly zones = new Set<Zone>();
  /** Events that an inner item has had, and an outer one must leave alone. */
  private readonly claimed = new WeakSet<Event>();
  private session?: Session;

  constructor() {
    inject(DestroyRef).onDestroy(() => this.session?.cancel());
  }

  /** Returns the function that takes it off again. */
  add(zone: Zone): () => void {
    this.zones.add(zone);
    return () => {
      this.zones.delete(zone);
      if (this.session?.dragged.source === zone || this.session?.target?.zone === zone)
        this.session.cancel();
    };
  }

  /** Lets presses and keys in an element start drags. */
  listen(element: HTMLElement, find: Find, grips: Grips): void {
    const claim = (event: Event) => {
      const found =
        this.claimed.has(event) || this.session ? undefined : find(event.target as Element);
      if (found) this.claimed.add(event);
      return found;
    };
    const onPress = (event: PointerEvent) => {
      const [found, target] = [claim(event), event.target as Element];
      const isHandle = element.contains(target.closest('[data-hf-handle]'));
      const control = target.closest(CONTROLS);
      const isControl = control !== element && element.contains(control);
      if (!found || event.button || (!isHandle && (isControl || grips.needsHandle()))) return;
      awaitDrag(event, isHandle, () => void this.start(found, event));
    };
    const onKey = (event: KeyboardEvent) => {
      const target = event.target as Element;
      const isSpace =
        event.key === ' ' && !event.ctrlKey && !event.shiftKey && grips.takesSpace(target);
      const found =
        (isSpace || (event.key === 'Enter' && event.altKey)) &&
        !event.repeat &&
        !target.matches('input, select, textarea') &&
        claim(event);
      if (!found) return;
      event.preventDefault();
      event.stopPropagation();
      void this.start(found);
    };
    this.ngZone.runOutsideAngular(() => {
      element.addEventListener('pointerdown', onPress);
      element.addEventListener('keydown', onKey, grips.capturesKeys);
      // A browser decides as a touch begins whether anything may keep that from scrolling.
      element.addEventListener(
        'touchmove',
        (event) => this.session && event.cancelable && event.preventDefault(),
        { passive: false },
      );
    });
  }

  private async start(
    { zone, index }: { zone: Zone; index: number },
    press?: PointerEvent,
  ): Promise<void> {
    const pressing = new AbortController();
    if (press)
      this.document.addEventListener('pointerup', () => pressing.abort(), {
        once: true,
        capture: true,
      });
    try {
      const picked = zone.host.pick(index);
      const items = Array.isArray(picked) ? picked : await picked;
      if (!items.length || this.session || pressing.signal.aborted) return;
      const session = (this.session = this.open(new Dragged(zone, items), index));
      if (press) followPointer(session, press);
      else followKeys(session);
      this.say(this.texts().pickedUp(session.label), !press && this.texts().dragKeys);
    } catch (error) {
      this.session?.cancel();
      this.fail(zone, error);
    }
  }

  private open(dragged: Dragged, index: number): Session {
    const { source, items } = dragged;
    const running = new AbortController();
    const zones = [...this.zones]
      .filter((zone) => zone.host.element.getClientRects().length && dragged.canEnter(zone))
      .sort(byPlace);
    const markers = new Markers(this.document);
    const label =
      items.length > 1
        ? this.texts().draggedItems(items.length.toLocaleString(this.locale()))
        : source.host.labelAt(index);
    const marking = source.host.elementAt(index)?.animate([PICKED_UP, PICKED_UP], { fill: 'both' });
    let target: Target | undefined;

    const end = () => {
      running.abort();
      markers.remove();
      marking?.cancel();
      for (const { host } of zones) host.element.removeAttribute('data-hf-drop');
      this.session = undefined;
    };
    const session: Session = {
      ...{ dragged, index, label, zones, markers, signal: running.signal },
      get target() {
        return target;
      },
      aim(next) {
        target = next;
        markers.showPlace(next);
        for (const zone of zones) {
          const [{ dataset }, state] = [
            zone.host.element,
            zone === next?.zone ? 'over' : 'possible',
          ];
          if (dataset['hfDrop'] !== state) dataset['hfDrop'] = state;
        }
      },
      describe: () => target && this.say(this.describe(target, zones.length > 1)),
      cancel: () => (end(), this.say(this.texts().dragCancelled)),
      drop: (wantsCopy) => {
        end();
        const isAllowed =
          target && this.zones.has(target.zone) && dragged.placeOf(target, wantsCopy) !== undefined;
        if (target && isAllowed)
          void this.ngZone.run(() => this.drop(session, target as Target, wantsCopy));
        else this.say(this.texts().dropRefused);
      },
    };
    const onEscape = (event: KeyboardEvent) => {
      if (event.key !== 'Escape') return;
      // A dialog around the list must stay open.
      event.preventDefault();
      event.stopImmediatePropagation();
      session.cancel();
    };
    this.document.addEventListener('keydown', onEscape, { signal: running.signal, capture: true });
    return session;
  }

  private async drop(
    { dragged, label, zones }: Session,
    target: Target,
    wantsCopy: boolean,
  ): Promise<void> {
    const [place, texts] = [this.describe(target, zones.length > 1), this.texts()];
    try {
      const drop = await dragged.drop(target, wantsCopy);
      if (!drop) return this.say(texts.dropRefused);
      this.say(texts[drop.effect === 'copy' ? 'droppedCopy' : 'dropped'](label, place));
      target.zone.rules.hfDropped?.emit(drop);
    } catch (error) {
      this.fail(target.zone, error);
    }
  }

  private describe({ zone, spot: { index, where } }: Target, isAmongOthers: boolean): string {
    const [texts, name] = [this.texts(), labelOf(zone)];
    if (index < 0) return texts.dropInside(name ?? texts.dropUnnamed);
    const text = { before: texts.dropBefore, after: texts.dropAfter, inside: texts.dropInside }[
      where
    ];
    return [text(zone.host.labelAt(index)), isAmongOthers && name].filter(Boolean).join(', ');
  }

  private say(...sentences: (string | false)[]): void {
    void this.announcer.announce(sentences.filter(Boolean).join(' '), 'assertive');
  }

  private fail({ host }: Zone, error: unknown): void {
    this.say(this.texts().dragCancelled);
    if (host.fail) host.fail(error);
    else this.errors.handleError(error);
  }
}
