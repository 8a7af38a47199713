import { DestroyRef, DOCUMENT, ErrorHandler, inject, Injectable, NgZone } from '@angular/core';
import { Dragged, Target } from './dragged';
import { dragByKeys } from './keyboard-drag';
import { land } from './landing';
import { dragByPointer } from './pointer-drag';
import { Session } from './session';
import { Voice } from './voice';
import { byPlace, isInReach, Zone } from './zone';

/** The item that a drag begins at. */
export interface Origin {
  readonly zone: Zone;
  readonly index: number;
}

/** Knows the targets on the page, and runs one drag at a time. */
@Injectable({ providedIn: 'root' })
export class Dragging {
  private readonly document = inject(DOCUMENT);
  private readonly ngZone = inject(NgZone);
  private readonly errors = inject(ErrorHandler);
  private readonly voice = inject(Voice);
  private readonly texts = this.voice.texts;
  private readonly zones = new Set<Zone>();
  private session?: Session;

  constructor() {
    inject(DestroyRef).onDestroy(() => this.session?.cancel());
  }

  isRunning(): boolean {
    return !!this.session;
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

  /** @param press Without it, the drag is by keyboard. */
  async start({ zone, index }: Origin, press?: PointerEvent): Promise<void> {
    const pressing = new AbortController();
    const options = { signal: pressing.signal, capture: true };
    for (const type of ['pointerup', 'pointercancel'])
      this.document.addEventListener(type, () => pressing.abort(), options);
    try {
      const picked = zone.host.pick(index);
      const items = Array.isArray(picked) ? picked : await picked;
      if (!items.length || this.session || pressing.signal.aborted) return;
      const session = this.open(new Dragged(zone, items), index, !press);
      if (press) dragByPointer(session, press);
      else dragByKeys(session);
      const pickedUp = this.texts().pickedUp(session.label);
      this.voice.say(zone, press ? pickedUp : `${pickedUp} ${this.texts().dragKeys}`);
    } catch (error) {
      this.session?.cancel();
      this.fail(zone, error);
    } finally {
      pressing.abort();
    }
  }

  private open(dragged: Dragged, index: number, isByKeys: boolean): Session {
    const { source, items } = dragged;
    const zones = [...this.zones]
      .filter((zone) => isInReach(zone, source) && dragged.canEnter(zone))
      .sort(byPlace);
    // Virtual scrolling may have taken the focused item away.
    const goBack = () => {
      const { activeElement, body } = this.document;
      if (isByKeys && activeElement === body && this.zones.has(source))
        source.host.refocus?.(items);
    };
    const session: Session = new Session(dragged, index, this.voice.nameOf(dragged, index), zones, {
      describe: (target) => this.voice.say(source, this.voice.placeOf(target, zones.length > 1)),
      drop: async (target, wantsCopy) => {
        if (!(await this.ngZone.run(() => this.drop(session, target, wantsCopy)))) goBack();
      },
      cancel: () => {
        this.voice.say(source, this.texts().dragCancelled);
        goBack();
      },
    });
    session.signal.addEventListener('abort', () => (this.session = undefined));
    return (this.session = session);
  }

  /** Resolves to whether anything was dropped. */
  private async drop(
    { dragged, label, zones }: Session,
    target: Target | undefined,
    wantsCopy: boolean,
  ): Promise<boolean> {
    const refuse = () => {
      this.voice.say(dragged.source, this.texts().dropRefused);
      return false;
    };
    if (!target || !this.zones.has(target.zone)) return refuse();
    try {
      if (dragged.placeOf(target, wantsCopy) === undefined) return refuse();
      const place = this.voice.placeOf(target, zones.length > 1);
      const drop = await land(dragged, target, wantsCopy);
      if (!drop) return refuse();
      const text = this.texts()[drop.effect === 'copy' ? 'droppedCopy' : 'dropped'];
      this.voice.say(target.zone, text(label, place));
      target.zone.rules.hfDropped?.emit(drop);
      return true;
    } catch (error) {
      this.fail(target.zone, error);
      return false;
    }
  }

  private fail(zone: Zone, error: unknown): void {
    this.voice.say(zone, this.texts().dragCancelled);
    if (zone.host.fail) zone.host.fail(error);
    else this.errors.handleError(error);
  }
}
