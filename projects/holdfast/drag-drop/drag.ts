import { AriaDescriber } from '@angular/cdk/a11y';
import {
  afterRenderEffect,
  booleanAttribute,
  computed,
  contentChild,
  DestroyRef,
  Directive,
  ElementRef,
  inject,
  input,
} from '@angular/core';
import { DragKind } from './accept';
import { arrayHost } from './array-host';
import { DropList, ListItem, listParts } from './drop-list';
import { Grips } from './grips';
import { injectDragTexts } from './texts';
import { textOf, Zone } from './zone';

/** The part of an `hfDrag` that it is dragged by, at once also with a finger. Use a `<button>`. */
@Directive({
  selector: '[hfDragHandle]',
  host: { 'data-hf-handle': '', '[style.touch-action]': '"none"', '[style.cursor]': '"grab"' },
})
export class DragHandle {}

/**
 * Makes an element stand for an item that can be dragged: one of the `hfDropList` around it, or else
 * one that stays where it is, and is copied or assigned.
 */
@Directive({
  selector: '[hfDrag]',
  host: {
    '[attr.tabindex]': 'hfDragDisabled() || handle() ? null : 0',
    '[style.cursor]': 'hfDragDisabled() || handle() ? null : "grab"',
  },
})
export class Drag<Item> {
  readonly hfDrag = input.required<Item>();
  /** For one that is in no list. */
  readonly hfDragKind = input<DragKind<NoInfer<Item>>>();
  /** Its place in the list, where that has equal items. */
  readonly hfDragIndex = input<number>();
  /** Names it in announcements. Default: its `aria-label`, or its first line. */
  readonly hfDragLabel = input<string>();
  readonly hfDragDisabled = input(false, { transform: booleanAttribute });

  private readonly element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private readonly list = inject<DropList<Item>>(DropList, { optional: true, skipSelf: true });

  protected readonly handle = contentChild<DragHandle, ElementRef<HTMLElement>>(DragHandle, {
    read: ElementRef,
  });

  private readonly grip = computed(() => this.handle()?.nativeElement ?? this.element);

  constructor() {
    const { element, list } = this;
    const parts = list ? listParts.get(list) : undefined;
    const item: ListItem = {
      element,
      index: () => this.hfDragIndex() ?? list?.hfDropList().indexOf(this.hfDrag()) ?? -1,
      label: () => this.hfDragLabel() ?? textOf(element),
      focus: () => this.grip().focus({ preventScroll: true }),
    };
    parts?.items.add(item);
    inject(DestroyRef).onDestroy(() => parts?.items.delete(item));

    const find = () => {
      if (this.hfDragDisabled()) return undefined;
      const index = item.index();
      return parts && index >= 0
        ? { zone: parts.zone, index }
        : { zone: this.alone(item), index: 0 };
    };
    inject(Grips).listen({
      element,
      find,
      needsHandle: () => !!this.handle(),
      takesSpace: (focused) => focused === this.grip(),
    });

    const [describer, texts] = [inject(AriaDescriber), injectDragTexts()];
    afterRenderEffect((onCleanup) => {
      const [grip, hint] = [this.grip(), texts().dragHint];
      if (this.hfDragDisabled()) return;
      describer.describe(grip, hint);
      onCleanup(() => describer.removeDescription(grip, hint));
    });
  }

  private alone({ element, label }: ListItem): Zone {
    const items = [this.hfDrag()];
    const host = arrayHost({
      element,
      model: () => undefined,
      label: () => undefined,
      state: () => undefined,
      items: () => items,
      writable: () => items,
      isWritable: () => false,
      labelAt: label,
      indexOf: () => 0,
      elementAt: (index) => (index ? undefined : element),
      changed: () => undefined,
    });
    return { host, rules: { hfKind: this.hfDragKind as never } };
  }
}
