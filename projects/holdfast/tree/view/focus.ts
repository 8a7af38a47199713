import { inject, Injectable } from '@angular/core';
import { FocusKeeper } from 'ngx-holdfast/collection';
import { ɵFOCUSABLE } from 'ngx-holdfast/controls';
import { Lines } from '../data/lines';
import { Node } from '../data/nodes';
import { Cursor } from '../state/cursor';
import { Store } from '../state/store';
import { Viewport } from './viewport';

/** Moves the active node, and keeps the browser's focus on it. */
@Injectable()
export class Focus extends FocusKeeper {
  private readonly store = inject(Store);
  private readonly lines = inject(Lines);
  private readonly cursor = inject(Cursor);
  private readonly viewport = inject(Viewport);

  /** The line that an element is in, or -1. */
  indexOf(target: EventTarget | null): number {
    const item = (target as Element | null)?.closest?.<HTMLElement>('hf-tree-item');
    return item && this.viewport.element?.contains(item) ? Number(item.dataset['line']) : -1;
  }

  elementAt(index: number): HTMLElement | undefined {
    return this.viewport.element?.querySelector<HTMLElement>(`[data-line="${index}"]`) ?? undefined;
  }

  /** Whether a node itself has the focus, and not an editor or a link inside it. */
  isOnItem(): boolean {
    const { activeElement } = this.document;
    return this.indexOf(activeElement) >= 0 && !!activeElement?.matches('hf-tree-item');
  }

  /** Closes any editor, and makes a node the active one. */
  activate(node: Node | undefined): void {
    if (this.store.edit()) this.store.commitEdit();
    if (!node) return;
    this.lines.uncover(node);
    this.cursor.wanted.set(node.key);
  }

  goTo(node: Node | undefined): void {
    this.activate(node);
    this.show();
  }

  /** Goes to a node, and leaves the focus on a button, so that it can be pressed again. */
  follow(node: Node): void {
    const hadFocus = this.isOnItem();
    this.activate(node);
    if (hadFocus) this.show();
    else this.viewport.reveal(this.cursor.index());
  }

  show(): HTMLElement | undefined {
    this.viewport.reveal(this.cursor.index());
    return this.take();
  }

  protected onFocus(target: Element): Element {
    const node = this.lines.nodes()[this.indexOf(target)];
    if (node && !target.closest('.hf-active')) this.activate(node);
    return target;
  }

  protected target(): HTMLElement | undefined {
    const item = this.viewport.element?.querySelector<HTMLElement>('.hf-active');
    return (
      item?.querySelector('hf-editor')?.querySelector<HTMLElement>(ɵFOCUSABLE) ??
      item ??
      this.viewport.element
    );
  }

  protected isAstray(): boolean {
    const { activeElement } = this.document;
    if (activeElement === this.viewport.element) return !!this.cursor.node();
    return this.isOnItem() && !activeElement?.matches('.hf-active');
  }
}
