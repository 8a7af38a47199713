import {
  afterNextRender,
  ChangeDetectorRef,
  DestroyRef,
  Directive,
  ElementRef,
  inject,
  Injector,
  input,
} from '@angular/core';
import { ɵRowHost } from 'ngx-holdfast/controls';
import { arrayHost } from './array-host';
import { Dragging } from './dragging';
import { DropRules } from './drop-rules';
import { Zone } from './zone';

/** Virtual scrolling renders an item some time after it has been scrolled to. */
const FRAMES_TO_RENDER = 10;

/** What a list needs of each `hfDrag` inside it. */
export interface ListItem {
  readonly element: HTMLElement;
  index(): number;
  label(): string;
  focus(): void;
}

/** For each list, its zone and its rendered items. Beside the class, so that they are no part of its API. */
export const listParts = new WeakMap<object, { zone: Zone; items: Set<ListItem> }>();

/**
 * Makes an array a source and a target. Each of its items is shown by an element with `hfDrag`.
 *
 * ```html
 * <ul [hfDropList]="board.done" [hfKind]="CARD">
 *   @for (card of board.done; track card) { <li [hfDrag]="card">{{ card.title }}</li> }
 * </ul>
 * ```
 */
@Directive({ selector: '[hfDropList]' })
export class DropList<Item> extends DropRules<Item> {
  readonly hfDropList = input.required<Item[]>();
  /** Dragging one of these drags them all. */
  readonly hfSelected = input<Iterable<NoInfer<Item>>>([]);

  constructor() {
    super();
    const element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    const [view, injector] = [inject(ChangeDetectorRef), inject(Injector)];
    const items = new Set<ListItem>();
    // Virtual scrolling keeps views that are out of the page.
    const shown = () => [...items].filter((item) => item.element.isConnected);
    const itemAt = (index: number) =>
      index < 0 ? undefined : shown().find((item) => item.index() === index);
    const focus = (index: number, frames = FRAMES_TO_RENDER) => {
      const item = itemAt(index);
      if (item) return item.focus();
      if (!frames || !element.isConnected) return;
      host.reveal(index);
      requestAnimationFrame(() => focus(index, frames - 1));
    };
    const host: ɵRowHost = arrayHost({
      element,
      model: () => undefined,
      label: () => undefined,
      items: this.hfDropList,
      state: this.hfDropList,
      writable: this.hfDropList,
      isWritable: () => Object.isExtensible(this.hfDropList()),
      labelAt: (index) => itemAt(index)?.label() ?? String(index + 1),
      indexOf: (target) =>
        shown()
          .find((item) => item.element.contains(target))
          ?.index() ?? -1,
      elementAt: (index) => itemAt(index)?.element,
      rendered: () => shown().at(0)?.element,
      pick: (index) => this.picked(index),
      changed(index) {
        // A plain array tells no view that it has changed.
        view.markForCheck();
        if (index !== undefined) afterNextRender(() => focus(index), { injector });
      },
    });
    const zone = { host, rules: this as DropRules<unknown> };
    listParts.set(this, { zone, items });
    inject(DestroyRef).onDestroy(inject(Dragging).add(zone));
  }

  private picked(index: number): Item[] {
    const list = this.hfDropList();
    const selected = [...new Set(this.hfSelected())];
    const places = selected.map((item) => list.indexOf(item)).filter((at) => at >= 0);
    return (places.includes(index) ? places.sort((a, b) => a - b) : [index]).map((at) => list[at]);
  }
}
