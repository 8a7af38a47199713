import { LiveAnnouncer } from '@angular/cdk/a11y';
import { inject, Injectable } from '@angular/core';
import { ɵinjectLocale } from 'ngx-holdfast';
import { Dragged, Target } from './dragged';
import { injectDragTexts } from './texts';
import { labelOf, modalOf, Zone } from './zone';

/** A screen reader must have seen a live region empty, or it misses the text. */
const PAUSE_MS = 100;
const UNSEEN = {
  position: 'absolute',
  width: '1px',
  height: '1px',
  overflow: 'hidden',
  clipPath: 'inset(50%)',
};

/** What a screen reader hears of a drag. */
@Injectable({ providedIn: 'root' })
export class Voice {
  private readonly announcer = inject(LiveAnnouncer);
  private readonly locale = ɵinjectLocale();
  private readonly regions = new WeakMap<Element, HTMLElement>();

  readonly texts = injectDragTexts();

  nameOf({ source, items }: Dragged, index: number): string {
    return items.length > 1
      ? this.texts().draggedItems(items.length.toLocaleString(this.locale()))
      : source.host.labelAt(index);
  }

  placeOf({ zone, spot: { index, where } }: Target, isAmongOthers: boolean): string {
    const [texts, name] = [this.texts(), labelOf(zone)];
    if (index < 0) return texts.dropInside(name ?? texts.dropUnnamed);
    const words = { before: texts.dropBefore, after: texts.dropAfter, inside: texts.dropInside };
    const place = words[where](zone.host.labelAt(index));
    return isAmongOthers && name ? `${place}, ${name}` : place;
  }

  /** Nothing outside a modal dialog is read out, so a zone in one gets a live region there. */
  say(zone: Zone, text: string): void {
    const modal = modalOf(zone);
    if (!modal) return void this.announcer.announce(text, 'assertive');
    const region = this.regionIn(modal);
    region.textContent = '';
    setTimeout(() => (region.textContent = text), PAUSE_MS);
  }

  private regionIn(modal: Element): HTMLElement {
    const known = this.regions.get(modal);
    if (known) return known;
    const region = modal.appendChild(modal.ownerDocument.createElement('div'));
    region.setAttribute('aria-live', 'assertive');
    Object.assign(region.style, UNSEEN);
    this.regions.set(modal, region);
    return region;
  }
}
